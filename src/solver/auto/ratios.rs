//! Chooses the ratios of the inseparable projects of a plan whose windows are decided.
//!
//! They change nothing but the discounted cost. So money is first spent as late as it can be, which
//! costs least, and then as evenly as it can be at that same cost.

use crate::model::Scenario;
use crate::solver::table::BuildWindow;

/// The evening out ends after this many passes over the years, or once no ratio moves by `SETTLED`.
const MOST_PASSES: usize = 40;
const SETTLED: f64 = 1e-6;

/// An inseparable project that takes several years and has no fixed phasing.
pub struct FloatingBuild {
    pub window: BuildWindow,
    /// Where its ratios begin in the list of all ratios. Each starts at the least share.
    pub first_ratio: usize,
    pub capital: f64,
    pub least_share: f64,
}

/// Gives out the rest of each project. `free` is what each year's budget has left, and is kept so.
pub fn complete(
    scenario: &Scenario,
    builds: &mut [FloatingBuild],
    free: &mut [f64],
    ratios: &mut [f64],
) {
    builds.sort_by_key(|build| std::cmp::Reverse(build.window.start()));
    for build in &*builds {
        spend_late(build, scenario.carry_over, free, ratios);
    }
    for build in &*builds {
        spread_evenly_if_free(scenario, build, free, ratios);
    }
    for _ in 0..MOST_PASSES {
        if even_out(scenario, builds, free, ratios) < SETTLED {
            break;
        }
    }
}

impl FloatingBuild {
    fn slot(&self, year: usize) -> usize {
        self.first_ratio + year - self.window.start()
    }
}

/// Gives a project's rest to the latest years that have money. Those that start latest have the
/// fewest years to use, so they must go first. With carry-over, the last year can always pay.
fn spend_late(build: &FloatingBuild, carry_over: bool, free: &mut [f64], ratios: &mut [f64]) {
    let FloatingBuild { window, capital, .. } = *build;
    let mut share = 1.0 - build.least_share * window.len() as f64;
    for year in window.years().rev() {
        let takes_the_rest =
            carry_over || year == window.start() || share * capital <= free[year].max(0.0);
        let part = if takes_the_rest { share } else { (free[year] / capital).max(0.0) };
        ratios[build.slot(year)] += part;
        free[year] -= part * capital;
        share -= part;
    }
}

/// Gives a project the same ratio in each year, if that costs nothing and every year can pay. The
/// descent below would only come near to exact thirds or quarters.
fn spread_evenly_if_free(
    scenario: &Scenario,
    build: &FloatingBuild,
    free: &mut [f64],
    ratios: &mut [f64],
) {
    let (window, even) = (build.window, 1.0 / build.window.len() as f64);
    let mut after = free.to_vec();
    window
        .years()
        .for_each(|year| after[year] -= (even - ratios[build.slot(year)]) * build.capital);
    let since = |year| if scenario.carry_over { 0 } else { year };
    let can_pay = |year: usize| after[since(year)..=year].iter().sum::<f64>() >= 0.0;
    if scenario.discount[window.start()] == scenario.discount[window.finish()]
        && window.years().all(can_pay)
    {
        ratios[build.first_ratio..][..window.len()].fill(even);
        free.copy_from_slice(&after);
    }
}

/// One pass of coordinate descent on the sum of capital × ratio², a pair of years at a time. Returns
/// the most that a ratio has moved.
fn even_out(
    scenario: &Scenario,
    builds: &[FloatingBuild],
    free: &mut [f64],
    ratios: &mut [f64],
) -> f64 {
    let (mut moved, mut sharing) = (0.0_f64, Vec::new());
    for early in 0..free.len() {
        sharing.clear();
        sharing.extend(builds.iter().filter(|build| build.window.years().contains(&early)));
        for late in early + 1..free.len() {
            sharing.retain(|build| late <= build.window.finish());
            // How much spending may go to the early year from the late one, and the other way.
            let (earlier, later) = if sharing.is_empty() {
                break;
            } else if scenario.discount[early] != scenario.discount[late] {
                (0.0, 0.0)
            } else if scenario.carry_over {
                let carried = |year: usize| free[..=year].iter().sum::<f64>();
                ((early..late).map(carried).fold(f64::INFINITY, f64::min), f64::INFINITY)
            } else {
                (free[early], free[late])
            };
            let pairs =
                sharing.iter().map(|b| (b.capital, ratios[b.slot(early)], ratios[b.slot(late)]));
            let to_even: f64 = pairs.map(|(capital, a, b)| capital * (b - a) / 2.0).sum();
            let shifted = to_even.clamp(-later.max(0.0), earlier.max(0.0));
            let half = |b: &FloatingBuild| ratios[b.slot(early)].midpoint(ratios[b.slot(late)]);
            let tilt = tilt_that_holds_back(&sharing, half, (to_even - shifted).abs());
            for build in &sharing {
                let (a, b) = (build.slot(early), build.slot(late));
                let half = ratios[a].midpoint(ratios[b]);
                let tilt = tilt.min(half - build.least_share).max(0.0).copysign(to_even);
                let change = half - tilt - ratios[a];
                (ratios[a], ratios[b]) = (half - tilt, half + tilt);
                free[early] -= change * build.capital;
                free[late] += change * build.capital;
                moved = moved.max(change.abs());
            }
        }
    }
    moved
}

/// How far from even every project must lean, as far as its least share lets it, to keep `amount` in
/// one of two years. `half` is a project's ratio when the two are even. This is Newton's method, which
/// is exact once no further project reaches its least share.
fn tilt_that_holds_back(
    builds: &[&FloatingBuild],
    half: impl Fn(&FloatingBuild) -> f64,
    amount: f64,
) -> f64 {
    let (mut tilt, mut open_before) = (0.0, f64::INFINITY);
    loop {
        let (mut left, mut open) = (amount, 0.0);
        for build in builds {
            match half(build) - build.least_share {
                most if most <= tilt => left -= most * build.capital,
                _ => open += build.capital,
            }
        }
        if open == 0.0 || open == open_before {
            return tilt;
        }
        (tilt, open_before) = (f64::max(tilt, left / open), open);
    }
}

//! Small random changes to a schedule. They keep each build within its own window and period, and
//! leave every other rule to the checker.

use crate::model::{Build, Scenario, Schedule};
use crate::solver::Random;

/// The least and the most money that a change moves between two years, as shares of all investment.
const MONEY_MOVED: [f64; 2] = [0.0003, 0.03];

/// A project, and the share of it that is built in each budget year.
type ProjectShares = (usize, Vec<f64>);

/// A neighbour of `schedule`, which may take a build from `donor`. `None` if the change that was
/// drawn cannot be made.
pub fn neighbour(
    scenario: &Scenario,
    schedule: &Schedule,
    donor: &Schedule,
    random: &mut Random,
) -> Option<Schedule> {
    let row = |build: Build| {
        let mut shares = vec![0.0; scenario.years()];
        shares[build.start..=build.finish()].copy_from_slice(build.ratios);
        (build.project, shares)
    };
    let mut rows: Vec<ProjectShares> = schedule.builds().map(row).collect();
    loop {
        match random.below(10) {
            0..6 => exchange(scenario, &mut rows, random)?,
            6 => shift(&mut rows, random)?,
            7 => drop(rows.remove(position_in(rows.len(), random)?)),
            _ => {
                let theirs = row(donor.builds().nth(position_in(donor.builds().len(), random)?)?);
                rows.retain(|it| it.0 != theirs.0);
                rows.insert(rows.partition_point(|it| it.0 < theirs.0), theirs);
            }
        }
        if random.chance(0.7) {
            return to_schedule(scenario, &rows);
        }
    }
}

fn position_in(count: usize, random: &mut Random) -> Option<usize> {
    (count > 0).then(|| random.below(count))
}

/// Moves some work to a year nearby, and mostly about as much of another project the other way.
fn exchange(scenario: &Scenario, rows: &mut [ProjectShares], random: &mut Random) -> Option<()> {
    let price =
        |project: usize| scenario.projects[project].cost(scenario.projects[project].max_years).0;
    let [least, most] = MONEY_MOVED;
    let mut money =
        rows.iter().map(|it| price(it.0)).sum::<f64>() * random.log_uniform(least, most);
    let mut from = random.below(scenario.years());
    let to = from.checked_add_signed(random.pick(&[-2, -1, -1, -1, 1, 1, 1, 2]));
    let mut to = to.filter(|&year| year < scenario.years())?;
    for _ in 0..random.pick(&[1, 2, 2]) {
        let can_move = |(project, shares): &&mut ProjectShares| {
            let is_near = shares[to.saturating_sub(1)..].iter().take(3).any(|&share| share > 0.0);
            shares[from] > 0.0 && is_near && scenario.projects[*project].phasing.is_empty()
        };
        let mut movable: Vec<&mut ProjectShares> = rows.iter_mut().filter(can_move).collect();
        let (index, shares) = movable.swap_remove(position_in(movable.len(), random)?);
        let (project, wanted) = (&scenario.projects[*index], money / price(*index).max(1e-9));
        let units = f64::from(project.units);
        let (share, least_left) = if project.separable {
            ((wanted * units).round().max(1.0) / units, 0.5 / units)
        } else {
            (wanted.max(scenario.min_share - shares[to]), scenario.min_share)
        };
        let moved = if shares[from] - share < least_left { shares[from] } else { share };
        shares[from] -= moved;
        shares[to] += moved;
        money = moved * price(*index) * random.log_uniform(0.7, 1.4);
        (from, to) = (to, from);
    }
    Some(())
}

/// Builds one project a year earlier or later.
fn shift(rows: &mut [ProjectShares], random: &mut Random) -> Option<()> {
    let shares = &mut rows[position_in(rows.len(), random)?].1;
    if random.chance(0.5) {
        (shares[0] == 0.0).then(|| shares.rotate_left(1))
    } else {
        (shares[shares.len() - 1] == 0.0).then(|| shares.rotate_right(1))
    }
}

fn to_schedule(scenario: &Scenario, rows: &[ProjectShares]) -> Option<Schedule> {
    let mut schedule = Schedule::default();
    for (index, shares) in rows {
        let project = &scenario.projects[*index];
        let start = shares.iter().position(|&share| share > 0.0)?;
        let mut ratios = shares[start..=shares.iter().rposition(|&share| share > 0.0)?].to_vec();
        let fits =
            project.starts.contains(&start) && project.durations(start).contains(&ratios.len());
        if !fits || ratios.contains(&0.0) {
            return None;
        }
        if project.separable {
            let units = f64::from(project.units);
            ratios.iter_mut().for_each(|ratio| *ratio = (*ratio * units).round() / units);
        }
        schedule.push(*index, start, &ratios);
    }
    Some(schedule)
}

//! When the targets cannot be met: the pathway that comes closest, and the targets that can be.

use serde::{Deserialize, Serialize};

use super::Repair;
use crate::explain::trials::Trials;
use crate::explain::{Edit, reduction_in_words};
use crate::model::words::{percent, round_money, round_tonnes};
use crate::model::{Accounts, Plan, Scenario, TargetGap, TargetSpec, Tonnes};

/// A plan that keeps every rule but the binding targets, and comes as near to those as was found.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ClosestPathway {
    pub plan: Plan,
    /// The edits that lower the targets to whole percentages which the plan meets.
    pub lowered: Vec<Edit>,
}

impl ClosestPathway {
    /// Takes the targets in the order of their years, and keeps each as high as those before it
    /// allow. `None` if the targets are met, or if there is no plan even without them.
    pub(in crate::explain) fn of(trials: &Trials) -> Option<Self> {
        let targets = binding(&trials.scenario);
        let mut edits: Vec<Edit> = targets.iter().map(|target| with_cut(target, 0.0)).collect();
        if targets.is_empty() || !trials.works(&edits) {
            return None;
        }
        for (position, target) in targets.iter().enumerate() {
            let mut works = |cut: f64| {
                edits[position] = with_cut(target, cut);
                trials.works(&edits)
            };
            let percentages: Vec<f64> = (1..100).map(|it| f64::from(it) / 100.0).collect();
            let lower = &percentages[..percentages.partition_point(|&cut| cut < target.cut)];
            let cut = match works(target.cut) {
                true => target.cut,
                false => last_that_works(lower, works).unwrap_or(0.0),
            };
            edits[position] = with_cut(target, cut);
        }
        let plan = trials.edited(&edits)?.greenest()?;
        let accounts = Accounts::of(&trials.scenario, &plan.schedule);
        edits.retain(|edit| targets.iter().all(|target| *edit != with_cut(target, target.cut)));
        let is_short = missed(&trials.scenario, &accounts).next().is_some();
        (is_short && !edits.is_empty()).then_some(Self { plan, lowered: edits })
    }

    /// What it invests and reaches, and its shortfall against each binding target that it misses.
    pub fn sentence(&self, scenario: &Scenario) -> String {
        let accounts = Accounts::of(scenario, &self.plan.schedule);
        let shortfall = |TargetGap { target, reduction, worst_year, shortfall }| {
            format!(
                "In {} its emissions are {} {}, against a target of {}. The shortfall is {} a year{}.",
                scenario.year_name(target.year),
                reduction_in_words(reduction),
                if reduction < 0.0 { "higher" } else { "lower" },
                percent(target.cut),
                round_tonnes(shortfall),
                match worst_year == target.year {
                    true => String::new(),
                    false => format!(" at its worst, in {}", scenario.year_name(worst_year)),
                }
            )
        };
        let invested = round_money(accounts.invested(), scenario.currency());
        let shortfalls: Vec<String> = missed(scenario, &accounts).map(shortfall).collect();
        format!("The closest plan found invests {invested}. {}", shortfalls.join(" "))
    }
}

/// For each binding target, the first later year at which it alone gives a plan.
pub fn postponements(trials: &Trials) -> Vec<Repair> {
    let scenario = &trials.scenario;
    let last = scenario.year_label(scenario.horizon() - 1);
    let postponed = |target: &TargetSpec| {
        let moved = |year: i32| vec![Edit::MoveTarget { year: target.year, to: year }];
        // A later target asks for less, as it holds in fewer years.
        let latest_first: Vec<i32> = (target.year + 1..=last).rev().collect();
        let works = |year: i32| trials.works(&moved(year));
        works(*latest_first.first()?).then(|| last_that_works(&latest_first, works))?.map(moved)
    };
    binding(scenario).iter().filter_map(postponed).collect()
}

/// Lowers each binding target that `plan` misses to a whole percentage that it meets.
pub fn lowered_for(scenario: &Scenario, plan: &Plan) -> Repair {
    let accounts = Accounts::of(scenario, &plan.schedule);
    let lowered = |gap: TargetGap| {
        let reached = scenario.baseline.as_ref()?.reduction(gap.target.ceiling + gap.shortfall);
        let (year, cut) = (scenario.year_label(gap.target.year), (reached * 100.0).floor() / 100.0);
        Some(Edit::LowerTarget { year, cut: cut.max(0.0) })
    };
    missed(scenario, &accounts).filter_map(lowered).collect()
}

/// By year. Of several in one year only the highest counts, as an edit changes them all.
fn binding(scenario: &Scenario) -> Vec<TargetSpec> {
    let mut targets = scenario.spec.targets.clone();
    targets.retain(|target| target.binding);
    targets.sort_by(|a, b| a.year.cmp(&b.year).then(b.cut.total_cmp(&a.cut)));
    targets.dedup_by_key(|target| target.year);
    targets
}

fn missed(scenario: &Scenario, accounts: &Accounts) -> impl Iterator<Item = TargetGap> + use<> {
    let gaps = accounts.target_gaps(scenario).into_iter();
    gaps.filter(|gap| gap.target.binding && gap.shortfall > Tonnes::ZERO)
}

fn with_cut(target: &TargetSpec, cut: f64) -> Edit {
    Edit::LowerTarget { year: target.year, cut }
}

/// Bisects `candidates`, which ask for more and more. What it returns has been tried.
fn last_that_works<T: Copy>(candidates: &[T], mut works: impl FnMut(T) -> bool) -> Option<T> {
    let (mut left, mut best) = (candidates, None);
    while !left.is_empty() {
        let middle = left.len() / 2;
        if works(left[middle]) {
            (best, left) = (Some(left[middle]), &left[middle + 1..]);
        } else {
            left = &left[..middle];
        }
    }
    best
}

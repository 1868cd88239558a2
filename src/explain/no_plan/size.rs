//! How large a repair is, so that repairs of different kinds can be listed smallest first.

use crate::explain::Edit;
use crate::model::{Money, Scenario};

/// The sum of the shares by which its edits change what they change. Adding 5% to the budgets is
/// as large as lowering a goal by 5%, or giving up a project that costs 5% of the budgets.
pub fn of(scenario: &Scenario, repair: &[Edit]) -> f64 {
    repair.iter().map(|edit| share_changed(scenario, edit).unwrap_or(1.0)).sum()
}

/// `None` where the whole of something changes, or where there was none of it.
fn share_changed(scenario: &Scenario, edit: &Edit) -> Option<f64> {
    let (spec, years) = (&scenario.spec, scenario.years() as f64);
    let budgets: Money = scenario.budget.iter().copied().sum();
    let index = |label: i32| usize::try_from(label - spec.first_year).ok();
    let (change, whole) = match edit {
        Edit::CarryOver => return Some(0.0),
        Edit::MakeAllOptional => return None,
        Edit::ForceIn { project }
        | Edit::ForceOut { project }
        | Edit::StartIn { project, .. }
        | Edit::MakeOptional { project }
        | Edit::AnyTime { project } => {
            let project = scenario.projects.iter().find(|other| other.id == *project)?;
            let price = project.cost(project.max_years).0;
            (price, budgets.0.max(price))
        }
        Edit::AddToYear { amount, .. } => (amount.0, budgets.0),
        Edit::AddToEachYear { amount } => (amount.0 * years, budgets.0),
        Edit::AddToTotal { amount } => (amount.0, scenario.total_budget?.0),
        Edit::AddYears { years: added } => (f64::from(*added), years),
        Edit::TotalGoal { goal } => ((scenario.total_goal? - *goal).0, scenario.total_goal?.0),
        Edit::YearGoal { year, goal } => {
            let old = *scenario.annual_goal.get(index(*year)?)?;
            ((old - *goal).0, old.0)
        }
        Edit::LowerTarget { year, cut } => {
            let old = spec.targets.iter().find(|it| it.binding && it.year == *year)?.cut;
            (old - cut, old)
        }
        Edit::MoveTarget { year, to } => (f64::from(to - year), index(*year)? as f64 + 1.0),
        Edit::AddToCapacity { capacity, amount } => {
            let position = spec.capacities.iter().position(|it| it.id == *capacity)?;
            (*amount, scenario.capacities[position].amount.iter().copied().fold(0.0, f64::max))
        }
    };
    (whole > 0.0).then(|| change / whole)
}

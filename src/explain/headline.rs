//! A plan in the sentences that a board asks for first: what to approve and what it achieves, when
//! it pays back, whether it meets the targets, and what starts first. The page, the report and the
//! command line all lead with these.

use crate::model::words::{list, number, percent, round_money, round_tonnes, tonnes};
use crate::model::{Accounts, Money, Plan, Scenario, TargetGap, Tonnes};

#[derive(Clone, Debug, PartialEq)]
pub struct Headline {
    /// "Invest 78 M EUR by 2034 to cut emissions 52% by 2035". It has no full stop.
    pub proposal: String,
    /// When it pays back, and its net cost. Empty where the net cost is just what is invested.
    pub money: String,
    /// A sentence for each target or goal. Empty if there is none.
    pub targets: String,
    /// `None` if nothing is built.
    pub first_starts: Option<FirstStarts>,
}

/// What starts in the first year in which anything does.
#[derive(Clone, Debug, PartialEq)]
pub struct FirstStarts {
    /// "Start in 2027, spending 8.9 M EUR that year".
    pub lead: String,
    /// Indices of projects, the largest investment first.
    pub projects: Vec<usize>,
}

impl Headline {
    pub fn of(scenario: &Scenario, plan: &Plan, accounts: &Accounts) -> Self {
        Self {
            proposal: proposal(scenario, plan, accounts),
            money: money(scenario, plan, accounts),
            targets: targets(scenario, &accounts.target_gaps(scenario)),
            first_starts: FirstStarts::of(scenario, plan, accounts),
        }
    }

    /// In place of `targets`, beside a pathway chart: the tonnes behind the proposal's percentage,
    /// and the targets that bind. The aims are left to the chart, unless nothing binds.
    pub fn outcome(scenario: &Scenario, accounts: &Accounts) -> String {
        let mut gaps = accounts.target_gaps(scenario);
        if gaps.iter().any(|gap| gap.target.binding) {
            gaps.retain(|gap| gap.target.binding);
        }
        let tonnes =
            scenario.baseline.as_ref().zip(headline_year(scenario)).map(|(baseline, year)| {
                let unaided = baseline.co2[year];
                let [from, to, unaided] =
                    [baseline.reference, unaided - accounts.years[year].cut, unaided]
                        .map(round_tonnes);
                let anyway = if unaided == from || unaided == to {
                    String::new()
                } else {
                    format!(" ({unaided} if nothing is built)")
                };
                format!("That is from {from} to {to} a year{anyway}. ")
            });
        (tonnes.unwrap_or_default() + &targets(scenario, &gaps)).trim_end().to_owned()
    }
}

impl FirstStarts {
    fn of(scenario: &Scenario, plan: &Plan, accounts: &Accounts) -> Option<Self> {
        let year = plan.schedule.builds().map(|build| build.start).min()?;
        let mut starting: Vec<(usize, f64)> = Vec::new();
        for build in plan.schedule.builds().filter(|build| build.start == year) {
            let invested = build.capital(scenario).0;
            starting.insert(
                starting.partition_point(|other| other.1 >= invested),
                (build.project, invested),
            );
        }
        let spent = round_money(accounts.years[year].spent, scenario.currency());
        let lead = format!("Start in {}, spending {spent} that year", scenario.year_name(year));
        Some(Self { lead, projects: starting.into_iter().map(|(project, _)| project).collect() })
    }

    /// Past `most` projects, the rest are counted.
    pub fn sentence(&self, scenario: &Scenario, most: usize) -> String {
        let names: Vec<&str> =
            self.projects.iter().map(|&it| &*scenario.projects[it].name).collect();
        format!("{}: {}.", self.lead, list(&names, most))
    }
}

/// How much lower the emissions are, rounded down so that 49.6% never reads as a target of 50% met.
pub fn reduction_in_words(reduction: f64) -> String {
    let size = reduction.abs();
    percent(if size < 0.01 { size } else { (size * 100.0 + 1e-6).floor() / 100.0 })
}

/// The year that percentages are quoted for: that of the first binding target, or of the first
/// target, or else the first year in which everything that can be built is at work.
pub fn headline_year(scenario: &Scenario) -> Option<usize> {
    let targets = &scenario.baseline.as_ref()?.targets;
    let target = targets.iter().find(|target| target.binding).or(targets.first());
    Some(target.map_or(scenario.years().min(scenario.horizon() - 1), |target| target.year))
}

fn proposal(scenario: &Scenario, plan: &Plan, accounts: &Accounts) -> String {
    let year = headline_year(scenario).unwrap_or(scenario.horizon() - 1);
    let by = scenario.year_name(year);
    let reduction = scenario.baseline.as_ref().map(|baseline| {
        let reduction = baseline.reduction(baseline.co2[year] - accounts.years[year].cut);
        (reduction_in_words(reduction), if reduction < 0.0 { "higher" } else { "lower" })
    });
    let Some(finish) = plan.schedule.builds().map(|build| build.finish()).max() else {
        let outcome =
            reduction.map(|(size, side)| format!(", and emissions are {size} {side} in {by}"));
        return format!("Build nothing{}", outcome.unwrap_or_default());
    };
    let mut invest = format!("Invest {}", round_money(accounts.invested(), scenario.currency()));
    if finish != year {
        invest += &format!(" by {}", scenario.year_name(finish));
    }
    match reduction {
        Some((size, "lower")) => format!("{invest} to cut emissions {size} by {by}"),
        Some((size, _)) => format!("{invest}, with emissions still {size} higher in {by}"),
        None if plan.co2 < Tonnes::ZERO => {
            format!("{invest}, which adds {} of CO₂ by {by}", round_tonnes(-plan.co2))
        }
        None => format!("{invest} to cut {} of CO₂ by {by}", round_tonnes(plan.co2)),
    }
}

fn money(scenario: &Scenario, plan: &Plan, accounts: &Accounts) -> String {
    let sum = |amount: Money| round_money(amount, scenario.currency());
    let saved = accounts.sum(|year| year.saved);
    if saved == Money::ZERO && sum(plan.cost) == sum(accounts.invested()) {
        return String::new();
    }
    let last = scenario.year_name(scenario.horizon() - 1);
    let (net, rate) = (sum(plan.cost.abs()), scenario.spec.discount_rate);
    let today = if rate > 0.0 { " in today's money" } else { ", not discounted" };
    // Payback counts neither discounting nor residual value, so it can seem to deny the net figure.
    match (accounts.payback_year().map(|year| scenario.year_name(year)), plan.cost > Money::ZERO) {
        (Some(year), true) if rate > 0.0 => format!(
            "Savings repay the outlay by {year}. With {}% interest a year, it still costs {net} net by {last}.",
            number(rate * 100.0)
        ),
        (Some(year), _) => format!("Pays back in {year}. Net saving to {last}: {net}{today}."),
        (None, false) if scenario.spec.residual_value => format!(
            "Does not pay back in cash by {last}. Only the life then left in its equipment makes it a \
             net saving, of {net}{today}."
        ),
        (None, is_cost) => {
            let kind = if is_cost { "cost" } else { "saving" };
            format!("Does not pay back by {last}. Net {kind} to {last}: {net}{today}.")
        }
    }
}

fn targets(scenario: &Scenario, gaps: &[TargetGap]) -> String {
    let goal = scenario.total_goal.map(|goal| format!("Meets the goal of {}.", tonnes(goal)));
    gaps.iter().map(|gap| gap_in_words(scenario, gap)).chain(goal).collect::<Vec<_>>().join(" ")
}

/// A target that does not bind is called an aim.
fn gap_in_words(scenario: &Scenario, gap: &TargetGap) -> String {
    let TargetGap { target, reduction, worst_year, shortfall } = *gap;
    let kind = if target.binding { "target" } else { "aim" };
    let name =
        format!("the {kind} of {} by {}", percent(target.cut), scenario.year_name(target.year));
    let (excess, worst) = (round_tonnes(shortfall), scenario.year_name(worst_year));
    if shortfall == Tonnes::ZERO {
        format!("Meets {name}.")
    } else if reduction >= target.cut {
        format!("Reaches {name}, but is {excess} over it in {worst}.")
    } else if worst_year == target.year {
        format!("Falls {excess} a year short of {name}.")
    } else {
        format!("Falls up to {excess} a year short of {name}.")
    }
}

#[cfg(test)]
mod tests {
    use serde_json::{Value, json};

    use super::*;
    use crate::model::Build;
    use crate::testing::scenario;

    /// Solar costs 100 and is built in 2030. From 2031 to 2034 it cuts 496 t and saves 40 a year.
    fn headline(settings: Value) -> (Scenario, Headline) {
        let mut file = json!({"format": 2, "currency": "£", "first_year": 2030, "annual_budget": [100],
            "horizon_years": 5, "projects": [
                {"id": "Solar", "unit_cost": 100, "unit_co2": 496, "unit_annual_saving": 40}]});
        file.as_object_mut().unwrap().extend(settings.as_object().unwrap().clone());
        let s = scenario(&file);
        let plan =
            Plan::new(&s, [Build { project: 0, start: 0, ratios: &[1.0] }].into_iter().collect());
        let headline = Headline::of(&s, &plan, &Accounts::of(&s, &plan.schedule));
        (s, headline)
    }

    #[test]
    fn it_leads_with_what_is_invested_and_calls_a_negative_cost_a_saving() {
        let (s, headline) = headline(json!({}));
        assert_eq!(headline.proposal, "Invest £100 by 2030 to cut 1,980 t of CO₂ by 2034");
        assert_eq!(headline.money, "Pays back in 2033. Net saving to 2034: £60, not discounted.");
        let starts = headline.first_starts.unwrap().sentence(&s, 3);
        assert_eq!(starts, "Start in 2030, spending £100 that year: Solar.");
    }

    #[test]
    fn with_a_baseline_it_speaks_in_percent_and_never_rounds_up_to_a_target() {
        let (_, headline) = headline(json!({"baseline": {"co2": 1000}, "targets": [
            {"year": 2032, "cut": 0.4}, {"year": 2034, "cut": 0.5, "binding": false}]}));
        assert_eq!(headline.proposal, "Invest £100 by 2030 to cut emissions 49% by 2032");
        assert_eq!(
            headline.targets,
            "Meets the target of 40% by 2032. Falls 4 t a year short of the aim of 50% by 2034."
        );
    }

    #[test]
    fn a_plan_that_pays_back_and_has_a_net_cost_says_why() {
        // At 100% a year, the four savings of 40 are worth 37.50.
        let (_, headline) = headline(json!({"discount_rate": 1}));
        assert_eq!(
            headline.money,
            "Savings repay the outlay by 2033. With 100% interest a year, it still costs £62.5 net by 2034."
        );
    }

    #[test]
    fn a_net_saving_that_is_not_cash_says_so() {
        // Four of its twenty years are used, so 80 is left, and it has saved 4 × 10.
        let solar = json!({"id": "Solar", "unit_cost": 100, "unit_co2": 1, "unit_annual_saving": 10, "life_years": 20});
        let (_, headline) = headline(json!({"residual_value": true, "projects": [solar]}));
        assert!(headline.money.starts_with("Does not pay back in cash by 2034. Only the life"));
        assert!(headline.money.ends_with("a net saving, of £20, not discounted."));
    }

    #[test]
    fn an_aim_that_is_reached_and_then_lost_says_when() {
        let (_, headline) = headline(json!({"baseline": {"co2": {"2032": 1000, "2034": 1200}},
            "targets": [{"year": 2032, "cut": 0.4, "binding": false}]}));
        assert_eq!(
            headline.targets,
            "Reaches the aim of 40% by 2032, but is 104 t over it in 2034."
        );
    }
}

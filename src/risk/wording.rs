//! An assessment in words, for a reader who knows no statistics.

use super::assessment::RESERVE_COVERS;
use super::{Assessment, Estimate, Percentiles};
use crate::model::words::{fixed, last_digit, percent, round_money, round_tonnes};
use crate::model::{Money, Scenario, Target, Tonnes};

/// A plan that holds in fewer futures than this is worth making safer.
pub const USUAL_CONFIDENCE: f64 = 0.8;
/// The headings over the 10th, 50th and 90th percentile.
pub const SPREAD_TITLES: [&str; 3] = ["Low case", "Typical", "High case"];
pub const SPREAD_NOTE: &str =
    "1 future in 10 is under the low case, and 1 in 10 over the high case.";
/// What a plan that is asked to hold must do.
pub const SAFER_ADVICE: &str =
    "Or switch to plans that keep every budget, goal and target in 8 of 10 futures";

/// One thing that a plan is meant to do, and the share of futures in which it does.
#[derive(Clone, Debug, PartialEq)]
pub struct Chance {
    /// "Stays within every budget".
    pub event: String,
    pub share: f64,
}

/// "7 of 10 futures". Near the ends it counts in hundreds, and it never rounds up in silence.
pub fn in_futures(share: f64) -> String {
    let tenths = (share * 10.0).round();
    match share {
        1.0.. => "every future tried".into(),
        0.95.. => format!("{} of 100 futures", (share * 100.0 + 1e-9).floor()),
        0.1.. if tenths > share * 10.0 + 1e-9 => format!("nearly {tenths} of 10 futures"),
        0.1.. => format!("{tenths} of 10 futures"),
        0.01.. => format!("{} of 100 futures", (share * 100.0 + 1e-9).floor()),
        _ if share > 0.0 => "fewer than 1 of 100 futures".into(),
        _ => "none of the futures tried".into(),
    }
}

impl Chance {
    /// "79 of 100", so that the chances of one list can be held against each other.
    pub fn in_a_hundred(&self) -> String {
        match (self.share * 100.0 + 1e-9).floor() {
            0.0 if self.share > 0.0 => "under 1 of 100".into(),
            whole => format!("{whole} of 100"),
        }
    }
}

impl Assessment {
    /// The chance of the goals, and then that of the budgets or the reserve that they need.
    pub fn summary(&self, scenario: &Scenario) -> String {
        let budgets = match self.reserve_in_words(scenario) {
            None => format!("Stays within every budget in {}.", in_futures(self.within_budgets)),
            Some(reserve) => {
                let odds = if self.within_budgets < 0.5 { "likely" } else { "possible" };
                let year = self.riskiest_year().map(|year| scenario.year_name(year));
                let year = year.map(|year| format!(", above all in {year}")).unwrap_or_default();
                format!(
                    "Overruns are {odds}{year}: a reserve of {reserve} on top covers {} of 10 futures.",
                    RESERVE_COVERS * 10.0
                )
            }
        };
        match goals_in_words(scenario) {
            Some(goals) => format!("Meets {goals} in {}. {budgets}", in_futures(self.goals_met)),
            None => budgets,
        }
    }

    /// The goals, the budgets, both together, and then each target that is not yet named.
    pub fn chances(&self, scenario: &Scenario) -> Vec<Chance> {
        let chance = |event: String, share| Chance { event, share };
        let name = |target: &Target| {
            let kind = if target.binding { "target" } else { "optional aim" };
            format!(
                "the {kind} of a {} cut by {}",
                percent(target.cut),
                scenario.year_name(target.year)
            )
        };
        let total = if scenario.total_budget.is_some() { " and the total" } else { "" };
        let mut chances =
            vec![chance(format!("Stays within every year's budget{total}"), self.within_budgets)];
        if let Some(goals) = only_target(scenario).map(name).or(goals_in_words(scenario)) {
            chances.insert(0, chance(format!("Meets {goals}"), self.goals_met));
            chances.push(chance("Does both".into(), self.all_kept));
        }
        for (target, &share) in targets(scenario).iter().zip(&self.targets_met) {
            if !target.binding || only_target(scenario).is_none() {
                chances.push(chance(format!("Meets {}", name(target)), share));
            }
        }
        chances
    }

    /// What to do about the risk with this plan as it is, the most useful first.
    pub fn advice(&self, scenario: &Scenario) -> Vec<String> {
        let advice = [self.on_reserve(scenario), self.on_quote(scenario), self.on_effect(scenario)];
        advice.into_iter().flatten().collect()
    }

    /// The plan's totals, each with its name and its three percentiles.
    pub fn totals(&self, scenario: &Scenario) -> Vec<(String, [String; 3])> {
        let money = |amount| round_money(Money(amount), scenario.currency());
        let co2 = |amount| round_tonnes(Tonnes(amount));
        let row = |name: &str, it: &Percentiles, write: &dyn Fn(f64) -> String| {
            (name.to_owned(), [it.p10, it.p50, it.p90].map(write))
        };
        let mut rows = vec![
            row("Invested", &self.invested, &money),
            row("Net cost after savings", &self.cost, &money),
            row("CO₂ cut in all", &self.co2, &co2),
        ];
        rows.extend(self.sensitivity.target_year.map(|year| {
            row(&format!("Emissions in {}", scenario.year_name(year)), &self.emissions[year], &co2)
        }));
        rows
    }

    /// What a future is, and what the chances leave out.
    pub fn caveat(&self) -> String {
        format!(
            "A future is one way that things could turn out, with each estimate somewhere in its \
             range. The plan was tried in {} of them. The chances are only as good as the ranges, \
             and delays are not modelled.",
            fixed(self.futures as f64, 0)
        )
    }

    /// Rounded up, so that the sum that is named does cover what it is said to. `None` if it is 0.
    fn reserve_in_words(&self, scenario: &Scenario) -> Option<String> {
        let step = last_digit(self.reserve.0, 2);
        let reserve = Money((self.reserve.0 / step).ceil() * step);
        (reserve > Money::ZERO).then(|| round_money(reserve, scenario.currency()))
    }

    fn on_reserve(&self, scenario: &Scenario) -> Option<String> {
        let year = self.riskiest_year().map(|year| {
            let (name, chance) = (scenario.year_name(year), in_futures(self.overruns[year]));
            format!(" The year most likely to overrun is {name}, which does in {chance}.")
        });
        let Some(reserve) = self.reserve_in_words(scenario) else {
            return year.map(|year| format!("Most futures need no reserve.{year}"));
        };
        Some(format!(
            "Keep a reserve of {reserve} on top of the budgets. In {}, that pays for all that goes \
             over them.{}",
            in_futures(RESERVE_COVERS),
            year.unwrap_or_default()
        ))
    }

    fn on_quote(&self, scenario: &Scenario) -> Option<String> {
        let swing = self.sensitivity.invested.iter().find(|swing| swing.at_high > 0.0)?;
        let name = swing.estimate.subject(scenario);
        let more = round_money(Money(swing.at_high), scenario.currency());
        Some(format!("Get a firm quote first for {name}: it may cost up to {more} more."))
    }

    fn on_effect(&self, scenario: &Scenario) -> Option<String> {
        let year = self.sensitivity.target_year;
        let lost = |at_low: f64| if year.is_some() { at_low } else { -at_low };
        let swing = (self.sensitivity.co2.iter())
            .find(|it| matches!(it.estimate, Estimate::Effect(_)) && lost(it.at_low) > 0.0)?;
        let (name, less) =
            (swing.estimate.subject(scenario), round_tonnes(Tonnes(lost(swing.at_low))));
        let outcome = match year {
            Some(year) => {
                format!("emissions in {} may be up to {less} higher", scenario.year_name(year))
            }
            None => format!("the CO₂ cut may be up to {less} smaller"),
        };
        Some(format!("Check the effect of {name}: if it falls short, {outcome}."))
    }
}

fn targets(scenario: &Scenario) -> &[Target] {
    scenario.baseline.as_ref().map_or(&[], |baseline| &baseline.targets)
}

fn has_goals(scenario: &Scenario) -> bool {
    scenario.total_goal.is_some() || scenario.annual_goal.iter().any(|goal| goal.0 > 0.0)
}

/// The binding target, if there is one and no other target or goal.
fn only_target(scenario: &Scenario) -> Option<&Target> {
    let mut binding = targets(scenario).iter().filter(|target| target.binding);
    binding.next().filter(|_| binding.next().is_none() && !has_goals(scenario))
}

/// What `goals_met` is the chance of. `None` if nothing binds.
fn goals_in_words(scenario: &Scenario) -> Option<String> {
    if let Some(target) = only_target(scenario) {
        return Some(format!("the {} target", scenario.year_name(target.year)));
    }
    match (has_goals(scenario), targets(scenario).iter().any(|target| target.binding)) {
        (true, true) => Some("every goal and target".into()),
        (true, false) => Some("every CO₂ goal".into()),
        (false, true) => Some("every target".into()),
        (false, false) => None,
    }
}

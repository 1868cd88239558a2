//! An assessment in words, for a reader who knows no statistics.

use super::assessment::RESERVE_COVERS;
use super::{Assessment, Estimate, Percentiles};
use crate::model::words::{fixed, last_digit, percent, round_money, tonnes};
use crate::model::{Money, Scenario, Target, Tonnes};

/// A plan that holds in fewer futures than this is worth making safer.
pub const USUAL_CONFIDENCE: f64 = 0.8;
/// The headings over the 10th, 50th and 90th percentile.
pub const SPREAD_TITLES: [&str; 3] = ["1 in 10 under", "Typical", "1 in 10 over"];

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

impl Assessment {
    /// The chances of the goals and the budgets, in one sentence.
    pub fn summary(&self, scenario: &Scenario) -> String {
        let budgets = format!("keeps its budgets in {}", in_futures(self.within_budgets));
        let Some(goals) = goals_in_words(scenario) else {
            return format!("As estimates may be off, it {budgets}.");
        };
        let (met, budgets) = (in_futures(self.goals_met), budgets.trim_end_matches(" futures"));
        format!("As estimates may be off, it meets {goals} in {met}, and {budgets}.")
    }

    /// The goals, the budgets, both together, and then each target that is not yet named.
    pub fn chances(&self, scenario: &Scenario) -> Vec<Chance> {
        let chance = |event: &str, share| Chance { event: event.into(), share };
        let mut chances = vec![chance("Stays within every budget", self.within_budgets)];
        if let Some(goals) = goals_in_words(scenario) {
            chances.insert(0, chance(&format!("Meets {goals}"), self.goals_met));
            chances.push(chance("Does both", self.all_kept));
        }
        for (target, &share) in targets(scenario).iter().zip(&self.targets_met) {
            if !target.binding || only_target(scenario).is_none() {
                let kind = if target.binding { "target" } else { "aim" };
                let (cut, year) = (percent(target.cut), scenario.year_name(target.year));
                chances.push(chance(&format!("Meets the {kind} of {cut} by {year}"), share));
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
        let co2 = |amount| tonnes(Tonnes(amount));
        let row = |name: &str, it: &Percentiles, write: &dyn Fn(f64) -> String| {
            (name.to_owned(), [it.p10, it.p50, it.p90].map(write))
        };
        let mut rows = vec![
            row("Invested", &self.invested, &money),
            row("Net cost", &self.cost, &money),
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

    fn on_reserve(&self, scenario: &Scenario) -> Option<String> {
        let year = self.riskiest_year().map(|year| {
            let (name, chance) = (scenario.year_name(year), in_futures(self.overruns[year]));
            format!("The budget most likely to overrun is that of {name}, in {chance}.")
        });
        if self.reserve == Money::ZERO {
            return year;
        }
        // Rounded up, so that the sum that is named does cover what it is said to.
        let step = last_digit(self.reserve.0, 2);
        let reserve =
            round_money(Money((self.reserve.0 / step).ceil() * step), scenario.currency());
        let covered = in_futures(RESERVE_COVERS);
        let advice = format!(
            "Keep a reserve of {reserve} beside the budgets: it covers all overruns in {covered}."
        );
        Some(year.into_iter().fold(advice, |advice, year| format!("{advice} {year}")))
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
        let (name, less) = (swing.estimate.subject(scenario), tonnes(Tonnes(lost(swing.at_low))));
        let when = year.map_or("all".into(), |year| scenario.year_name(year));
        Some(format!("Check the effect of {name}: it may cut up to {less} less in {when}."))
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

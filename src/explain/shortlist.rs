//! The three plans to lead with, why one is recommended, and how good it is known to be.

use crate::model::words::{number, percent, price, round_money, tonnes};
use crate::model::{Money, Plan, Project, Scenario, Status, TOLERANCE};
use crate::solver::{Solution, front};

/// Positions among a solution's plans. They need not differ.
#[derive(Clone, Debug, PartialEq)]
pub struct Shortlist {
    pub cheapest: usize,
    pub recommended: usize,
    pub greenest: usize,
    /// Why that one is recommended, in a sentence or two.
    pub reason: String,
}

impl Shortlist {
    /// Recommends the winner of `weight` if the user has set one, and otherwise the knee. `None`
    /// if there is no plan.
    pub fn of(scenario: &Scenario, solution: &Solution, weight: Option<f64>) -> Option<Self> {
        let plans = &solution.plans;
        let recommended = match weight {
            Some(weight) => front::winner(plans, &scenario.scales, weight)?,
            None => front::knee(plans)?,
        };
        let reason = match weight {
            _ if plans.len() == 1 => why_nothing_is_built(scenario, &plans[0])
                .unwrap_or_else(|| "No other plan found is cheaper or cuts more.".into()),
            Some(weight) => format!(
                "It is the best plan if a tonne of CO₂ is worth {} (a weight of {}).",
                price(scenario.scales.carbon_price(weight), scenario.currency())
                    .replace(" a tonne", ""),
                number((weight * 1e3).round() / 1e3),
            ),
            None => format!(
                "{} {}",
                why_the_knee(plans, recommended),
                next_tonne_in_words(scenario, plans, recommended)
            ),
        };
        Some(Self { cheapest: 0, recommended, greenest: plans.len() - 1, reason })
    }

    /// Each plan's title and position.
    pub fn rows(&self) -> [(&'static str, usize); 3] {
        [
            ("Cheapest", self.cheapest),
            ("Recommended", self.recommended),
            ("Greenest", self.greenest),
        ]
    }
}

/// The two slips that leave nothing worth building: a budget in the wrong scale, and a single year.
fn why_nothing_is_built(scenario: &Scenario, only: &Plan) -> Option<String> {
    if only.schedule.builds().next().is_some() {
        return None;
    }
    let least = |p: &Project| p.cost(p.min_years).0.min(p.cost(p.max_years).0);
    let candidates = scenario.projects.iter().filter(|project| project.status != Status::Excluded);
    let cheapest = Money(candidates.map(least).reduce(f64::min)?);
    let yearly: Money = scenario.budget.iter().copied().sum();
    let funds = scenario.total_budget.filter(|&total| total < yearly).unwrap_or(yearly);
    let cause = if funds < cheapest {
        let [funds, cheapest] = [funds, cheapest].map(|sum| round_money(sum, scenario.currency()));
        format!("the budgets come to {funds}, and the cheapest project costs {cheapest}")
    } else if scenario.horizon() == 1 {
        "CO₂ is counted for one year only, and a project first cuts it in the year after it is built".into()
    } else {
        return None;
    };
    Some(format!("Nothing is built, as {cause}."))
}

fn why_the_knee(plans: &[Plan], knee: usize) -> &'static str {
    if knee + 1 < plans.len() {
        "It is the best value, as it stops where CO₂ gets dearer to cut."
    } else {
        "It is the best value, as a cheaper plan pays no less for its extra tonnes."
    }
}

pub(super) fn price_between(cheaper: &Plan, greener: &Plan) -> Money {
    (greener.cost - cheaper.cost).per(greener.co2 - cheaper.co2)
}

/// The least that a tonne more costs, by a move from the plan at `position` to any greener one.
pub fn next_tonne(plans: &[Plan], position: usize) -> Option<Money> {
    let (plan, greener) = plans.get(position..)?.split_first()?;
    greener.iter().map(|next| price_between(plan, next).0).reduce(f64::min).map(Money)
}

pub fn next_tonne_in_words(scenario: &Scenario, plans: &[Plan], position: usize) -> String {
    match next_tonne(plans, position) {
        Some(next) => {
            format!("Cutting more would cost at least {}.", price(next, scenario.currency()))
        }
        None => "No plan found cuts more.".into(),
    }
}

/// How far the plan at `position` can be from the best there is. `None` without a bound.
pub fn bound_in_words(solution: &Solution, position: usize) -> Option<String> {
    let (bound, plan) = (solution.bound.as_ref()?, solution.plans.get(position)?);
    let most = bound.at(plan.cost)?;
    let room = most - plan.co2;
    if bound.optimal || room.0 <= TOLERANCE * most.0.abs() {
        return Some("Proved optimal: no plan cuts more for this net cost or less.".into());
    }
    let most = if room < plan.co2 && tonnes(most) != tonnes(plan.co2) {
        format!("{} more CO₂", percent(room / plan.co2))
    } else {
        tonnes(most)
    };
    Some(format!("No plan at this net cost can cut over {most}."))
}

#[cfg(test)]
pub(super) mod tests {
    use super::*;
    use crate::model::{Schedule, Tonnes};
    use crate::solver::{Bound, Method, Settings, solve};
    use crate::testing::scenario;

    /// Its scales are 100 and 100 t, so a weight of 0.5 is a price of 1 a tonne.
    pub fn solved(points: &[(f64, f64)]) -> (Scenario, Solution) {
        let s = scenario(&serde_json::json!({"format": 1, "currency": "EUR",
            "annual_budget": [100, 0], "projects": [{"id": "A", "unit_cost": 100, "unit_co2": 100}]}));
        let settings = Settings { method: Method::AllOrders, ..Settings::default() };
        let mut solution = solve(s.clone().into(), settings).unwrap();
        let blank = Plan::new(&s, Schedule::default());
        let plan = |&(cost, co2)| Plan { cost: Money(cost), co2: Tonnes(co2), ..blank.clone() };
        solution.plans = points.iter().map(plan).collect();
        (s, solution)
    }

    const FRONT: [(f64, f64); 4] = [(0.0, 0.0), (20.0, 80.0), (90.0, 81.0), (100.0, 100.0)];

    #[test]
    fn the_knee_is_recommended_with_the_price_of_the_next_tonne() {
        let (s, solution) = solved(&FRONT);
        let shortlist = Shortlist::of(&s, &solution, None).unwrap();
        assert_eq!(shortlist.rows().map(|row| row.1), [0, 1, 3]);
        assert_eq!(
            shortlist.reason,
            "It is the best value, as it stops where CO₂ gets dearer to cut. \
             Cutting more would cost at least 4 EUR a tonne."
        );
    }

    #[test]
    fn a_weight_that_the_user_sets_picks_its_winner() {
        let (s, solution) = solved(&FRONT);
        let shortlist = Shortlist::of(&s, &solution, Some(0.9)).unwrap();
        assert_eq!(shortlist.recommended, 3);
        assert!(shortlist.reason.contains("a tonne of CO₂ is worth 9 EUR"), "{}", shortlist.reason);
    }

    #[test]
    fn an_empty_plan_is_told_why_nothing_is_built() {
        let reason = |budget: &[i32]| {
            let s = scenario(&serde_json::json!({"format": 1, "annual_budget": budget,
                "projects": [{"id": "A", "unit_cost": 2e6, "unit_co2": 100}]}));
            let solution = solve(s.clone().into(), Settings::default()).unwrap();
            Shortlist::of(&s, &solution, None).unwrap().reason
        };
        assert!(reason(&[58, 58]).ends_with("come to 116, and the cheapest project costs 2 M."));
        assert!(reason(&[58_000_000]).contains("counted for one year only"));
    }

    #[test]
    fn a_plan_is_called_optimal_only_where_it_meets_the_bound() {
        let (_, mut solution) = solved(&FRONT);
        assert_eq!(bound_in_words(&solution, 1), None);
        let corners = [(0.0, 0.0), (20.0, 84.0), (100.0, 100.0)];
        let corners = corners.map(|(cost, co2)| (Money(cost), Tonnes(co2))).to_vec();
        solution.bound = Some(Bound { corners, optimal: false, prices: Vec::new() });
        assert!(bound_in_words(&solution, 1).unwrap().ends_with("can cut over 5% more CO₂."));
        solution.plans[1].co2 = Tonnes(83.999);
        assert!(bound_in_words(&solution, 1).unwrap().ends_with("can cut over 84 t."));
        assert!(bound_in_words(&solution, 3).unwrap().starts_with("Proved optimal"));
    }
}

//! The one plan that the page is showing. Every view and every export takes it from here.

use leptos::prelude::*;

use super::{Controls, Solved};
use crate::explain::{Headline, Shortlist};
use crate::link::PlanChoice;
use crate::model::{Accounts, Money, Plan, Scenario};
use crate::solver::Solution;
use crate::ui::kit::Shared;

pub struct Chosen {
    pub solved: Shared<Solved>,
    pub shortlist: Shortlist,
    pub plan: Plan,
    pub accounts: Accounts,
    pub headline: Headline,
    /// Its place on the front. Only a pinned plan can be off it.
    pub position: Option<usize>,
    /// "Recommended", "Plan 12 of 40".
    pub title: String,
}

/// For each year of the horizon, the 10th and the 90th percentile of a plan's figures.
pub struct Bands {
    /// The plan that they are of.
    pub chosen: Shared<Chosen>,
    pub emissions: Vec<[f64; 2]>,
    pub running_total: Vec<[f64; 2]>,
}

impl Chosen {
    /// `None` if there is no plan.
    pub fn by(controls: Controls, solved: Shared<Solved>) -> Option<Self> {
        let plans = &solved.solution.plans;
        let shortlist = Shortlist::of(&solved.scenario, &solved.solution, controls.weight.get())?;
        let choice = controls.choice.get();
        let pinned = controls.pinned_plan().filter(|pinned| pinned.scenario == *solved.scenario);
        let (plan, position) = match &pinned {
            Some(pinned) => {
                let Plan { cost, co2, schedule, .. } = &pinned.plan;
                let position = plans.iter().position(|plan| (plan.cost, plan.co2) == (*cost, *co2));
                // The front's plan of the same figures may be built in other years.
                let alike = position.map_or(&pinned.plan, |position| &plans[position]);
                (Plan { schedule: schedule.clone(), ..alike.clone() }, position)
            }
            None => {
                let position = choice.position(plans, &shortlist);
                (plans[position].clone(), Some(position))
            }
        };
        let role = position.and_then(|position| {
            let asked_for =
                choice.title().filter(|_| choice.position(plans, &shortlist) == position);
            asked_for.or(PlanChoice::of(position, plans, &shortlist).title())
        });
        let title = match (role, position) {
            (Some(role), _) => role.into(),
            (None, Some(position)) => format!("Plan {} of {}", position + 1, plans.len()),
            (None, None) => pinned?.title.clone(),
        };
        let accounts = Accounts::of(&solved.scenario, &plan.schedule);
        let headline = Headline::of(&solved.scenario, &plan, &accounts);
        Some(Self { solved, shortlist, plan, accounts, headline, position, title })
    }

    pub fn scenario(&self) -> &Scenario {
        &self.solved.scenario
    }

    /// Whether any project saves money, so that the cheapest plan need not invest the least.
    pub fn has_savings(&self) -> bool {
        self.scenario().projects.iter().any(|project| project.saving(0) > Money::ZERO)
    }

    /// What picks the plan at this place on the same front.
    pub fn choice_at(&self, position: usize) -> PlanChoice {
        let plans = &self.solved.solution.plans;
        PlanChoice::of(position.min(plans.len() - 1), plans, &self.shortlist)
    }

    /// The result, with a plan from another search on its front unless one here is better.
    pub fn solution_with_plan(&self) -> Solution {
        let (mut solution, cost, co2) =
            (self.solved.solution.clone(), self.plan.cost, self.plan.co2);
        solution.plans.retain(|plan| plan.cost < cost || plan.co2 > co2);
        let position = solution.plans.partition_point(|plan| plan.cost <= cost);
        if solution.plans[..position].iter().all(|plan| plan.co2 < co2) {
            solution.plans.insert(position, self.plan.clone());
        }
        solution
    }
}

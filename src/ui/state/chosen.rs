//! The one plan that the page is showing. Every view and every export takes it from here.

use leptos::prelude::*;

use super::{Controls, Solved};
use crate::explain::Shortlist;
use crate::link::PlanChoice;
use crate::model::words::{money, tonnes};
use crate::model::{Plan, Scenario};
use crate::ui::kit::Shared;

pub struct Chosen {
    pub solved: Shared<Solved>,
    pub shortlist: Shortlist,
    pub plan: Plan,
    /// Its place on the front. Only a pinned plan can be off it.
    pub position: Option<usize>,
    /// "Recommended", "Plan 12 of 40".
    pub title: String,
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
        let roles = [choice, PlanChoice::Recommended, PlanChoice::Greenest, PlanChoice::Cheapest];
        let role = roles
            .iter()
            .filter(|role| Some(role.position(plans, &shortlist)) == position)
            .find_map(PlanChoice::title);
        let title = match (role, position) {
            (Some(role), _) => role.into(),
            (None, Some(position)) => format!("Plan {} of {}", position + 1, plans.len()),
            (None, None) => pinned?.title.clone(),
        };
        Some(Self { solved, shortlist, plan, position, title })
    }

    /// "266.8 M CNY, cuts 70,450 t CO₂ by 2031".
    pub fn figures(&self) -> String {
        let (scenario, Plan { cost, co2, .. }) = (self.scenario(), &self.plan);
        let (cost, co2) = (money(*cost, scenario.currency()), tonnes(*co2));
        format!("{cost}, cuts {co2} CO₂ by {}", scenario.year_name(scenario.horizon() - 1))
    }

    pub fn scenario(&self) -> &Scenario {
        &self.solved.scenario
    }
}

//! Which projects would be chosen whatever the future, and which hang on one thing.
//!
//! In each of some dozens of futures the scenario is solved again as if that future were known. The
//! plan that counts is the best at the carbon price that the chosen plan stands for.

use serde::{Deserialize, Serialize};

use super::Estimate;
use super::futures::{Futures, Purpose};
use super::short_solve::short_solve;
use super::statistics::{correlation, mean};
use crate::model::words::{count, list, price};
use crate::model::{Money, Plan, Scenario, Schedule, Status};
use crate::solver::Solution;

pub const FUTURES_SOLVED: usize = 48;
/// The share of the default effort that each future gets, and the plans that are looked at.
const EFFORT: f64 = 0.06;
const PLANS_COMPARED: usize = 100;
/// The carbon price is the front's slope over this share of its costs on each side of the plan.
const SLOPE_REACH: f64 = 0.15;
/// A project is chosen in nearly all futures from this share on, and in nearly none up to the rest.
const NEARLY_ALL: f64 = 0.9;
/// A choice hangs on a cause if its correlation with it is this many standard errors from 0.
const LEAST_EVIDENCE: f64 = 2.6;
const MOST_NAMED: usize = 30;

/// How to choose a plan in a future that is known.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Hindsight {
    seed: u64,
    carbon_price: Money,
    /// Where each solve starts.
    chosen: Schedule,
}

/// The projects that are built in one future. `None` if no plan was found in it.
pub type ProjectsBuilt = Option<Vec<usize>>;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct NoRegret {
    /// The futures in which a plan was found.
    pub futures: usize,
    pub carbon_price: Money,
    /// The optional projects, the most often chosen first.
    pub projects: Vec<Standing>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Standing {
    pub project: usize,
    /// The share of futures in which it is chosen.
    pub share: f64,
    /// What its choice follows most closely, and whether it is chosen when that is high.
    pub hangs_on: Option<(DecidingFactor, bool)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum DecidingFactor {
    One(Estimate),
    /// The mean over all projects, which decides how far the budgets reach.
    AllCosts,
    /// The mean over all projects, which decides how much a target needs.
    AllEffects,
}

impl Hindsight {
    /// `solution` must have plans.
    pub fn new(scenario: &Scenario, solution: &Solution, chosen: &Plan) -> Self {
        let plans = &solution.plans;
        let reach = (plans[plans.len() - 1].cost - plans[0].cost) * SLOPE_REACH;
        let cheaper = plans.iter().rfind(|it| it.cost < chosen.cost - reach).unwrap_or(&plans[0]);
        let dearer = plans.iter().find(|it| it.cost > chosen.cost + reach);
        let dearer = dearer.unwrap_or(&plans[plans.len() - 1]);
        let carbon_price = if dearer.co2 > cheaper.co2 {
            (dearer.cost - cheaper.cost).per(dearer.co2 - cheaper.co2)
        } else {
            scenario.scales.cost.per(scenario.scales.co2)
        };
        Self { seed: solution.settings.seed, carbon_price, chosen: chosen.schedule.clone() }
    }

    /// Solves the future with this number, which is under [`FUTURES_SOLVED`].
    pub fn solve(&self, scenario: &Scenario, future: usize) -> ProjectsBuilt {
        let from = std::slice::from_ref(&self.chosen);
        let front = |spec| short_solve(spec, self.seed, from, EFFORT, PLANS_COMPARED).into_iter();
        let worth = |plan: &Plan| (self.carbon_price * plan.co2.0 - plan.cost).0;
        let mut spec = self.futures(scenario).written_out(future, scenario);
        let best =
            front(spec.clone()).max_by(|a, b| worth(a).total_cmp(&worth(b))).or_else(|| {
                // Where the goals are out of reach, a planner would cut as much as can be cut.
                (spec.total_co2_goal, spec.annual_co2_goal) = (None, Vec::new());
                spec.targets.clear();
                front(spec).next_back()
            })?;
        Some(best.schedule.builds().map(|build| build.project).collect())
    }

    /// `solved` has what [`Self::solve`] gave for the first futures, in their order.
    pub fn sum_up(&self, scenario: &Scenario, solved: &[ProjectsBuilt]) -> NoRegret {
        let (futures, all) = (self.futures(scenario), 0..scenario.projects.len());
        let with_plan: Vec<usize> = (0..solved.len()).filter(|&it| solved[it].is_some()).collect();
        let factors = |estimates: Vec<Estimate>| -> Vec<f64> {
            let sum =
                |&future: &usize| estimates.iter().map(|&it| futures.factors(it)[future]).sum();
            with_plan.iter().map(sum).collect()
        };
        let [costs, effects] =
            [Estimate::Cost, Estimate::Effect].map(|kind| factors(all.clone().map(kind).collect()));
        let mut chosen = vec![vec![0.0; with_plan.len()]; all.len()];
        for (position, built) in solved.iter().flatten().enumerate() {
            built.iter().for_each(|&project| chosen[project][position] = 1.0);
        }
        let mut projects: Vec<Standing> = Vec::new();
        for (project, chosen) in chosen.iter().enumerate() {
            if scenario.projects[project].status != Status::Optional || chosen.is_empty() {
                continue;
            }
            let evidence =
                |factors: &[f64]| correlation(chosen, factors) * (chosen.len() as f64).sqrt();
            let one =
                |estimate| (DecidingFactor::One(estimate), evidence(&factors(vec![estimate])));
            let strongest = [
                (DecidingFactor::AllCosts, evidence(&costs)),
                (DecidingFactor::AllEffects, evidence(&effects)),
            ]
            .into_iter()
            .chain(bearing_on(scenario, project).into_iter().map(one))
            .filter(|it| it.1.abs() >= LEAST_EVIDENCE)
            .max_by(|a, b| a.1.abs().total_cmp(&b.1.abs()));
            let hangs_on = strongest.map(|(cause, evidence)| (cause, evidence > 0.0));
            let share = mean(chosen);
            let place = projects.partition_point(|other| other.share >= share);
            projects.insert(place, Standing { project, share, hangs_on });
        }
        NoRegret { futures: with_plan.len(), carbon_price: self.carbon_price, projects }
    }

    fn futures<'a>(&self, scenario: &'a Scenario) -> Futures<'a> {
        let mut batches =
            Futures::batches(&scenario.spec, FUTURES_SOLVED, self.seed, Purpose::NoRegret);
        batches.next().expect("these futures fit in one batch")
    }
}

impl NoRegret {
    pub const TITLE: &str = "Which projects you will not regret";

    /// Headings, each with its sentences. A heading with nothing under it is left out.
    pub fn groups(&self, scenario: &Scenario) -> Vec<(&'static str, Vec<String>)> {
        let name = |it: &Standing| scenario.projects[it.project].name.as_str();
        let named = |is_in: fn(&&Standing) -> bool| {
            let names: Vec<&str> = self.projects.iter().filter(is_in).map(name).collect();
            Vec::from_iter((!names.is_empty()).then(|| list(&names, MOST_NAMED) + "."))
        };
        let open =
            self.projects.iter().filter(|it| !it.is_nearly_always() && !it.is_nearly_never());
        let sentence = |it: &Standing| {
            let times = (it.share * self.futures as f64).round();
            format!("{}: in {times} of {}{}.", name(it), self.futures, it.condition(scenario))
        };
        let groups = [
            ("No regret: chosen in nearly every future", named(|it| it.is_nearly_always())),
            ("It depends: chosen in some", open.map(sentence).collect()),
            ("Chosen in almost none", named(|it| it.is_nearly_never())),
        ];
        groups.into_iter().filter(|(_, sentences)| !sentences.is_empty()).collect()
    }

    pub fn method(&self, scenario: &Scenario) -> String {
        if self.futures == 0 {
            return "No plan was found in any of the futures that were solved.".into();
        }
        format!(
            "Solved again in {}, each as if it were known. CO₂ was valued at {}, which is about what \
             it costs to cut more or less than this plan. Required and excluded projects are not listed.",
            count(self.futures, "future"),
            price(self.carbon_price, scenario.currency())
        )
    }
}

impl Standing {
    fn is_nearly_always(&self) -> bool {
        self.share >= NEARLY_ALL
    }

    fn is_nearly_never(&self) -> bool {
        1.0 - self.share >= NEARLY_ALL
    }

    /// ", mostly when Diesel is dear", or nothing.
    fn condition(&self, scenario: &Scenario) -> String {
        let Some((cause, is_high)) = self.hangs_on else { return String::new() };
        let side = |low, high| if is_high { high } else { low };
        let clause = match cause {
            DecidingFactor::AllCosts => format!("costs in general are {}", side("low", "high")),
            DecidingFactor::AllEffects => {
                format!("projects in general {}", side("fall short", "work well"))
            }
            DecidingFactor::One(estimate) => {
                let name = estimate.subject(scenario);
                let of_project = |figure: &str, project| match project == self.project {
                    true => format!("its {figure} is {}", side("low", "high")),
                    false => format!("the {figure} of {name} is {}", side("low", "high")),
                };
                match estimate {
                    Estimate::Cost(project) => of_project("cost", project),
                    Estimate::Effect(project) => of_project("effect", project),
                    Estimate::Price(_) => format!("{name} is {}", side("cheap", "dear")),
                    Estimate::Co2(_) => {
                        format!("{name} emits {} than expected", side("less", "more"))
                    }
                }
            }
        };
        format!(", mostly when {clause}")
    }
}

/// The estimates that could decide on a project: its own, its alternatives' and its followers', and
/// those of the carriers that they use. Among all estimates, some would follow it by mere chance.
fn bearing_on(scenario: &Scenario, project: usize) -> Vec<Estimate> {
    let alternatives = scenario.one_of.iter().filter(|group| group.contains(&project)).flatten();
    let follows =
        |&it: &usize| scenario.projects[it].links.iter().any(|link| link.project == project);
    let followers = (0..scenario.projects.len()).filter(follows);
    let mut estimates = Vec::new();
    for project in alternatives.copied().chain(followers).chain([project]) {
        estimates.extend([Estimate::Cost(project), Estimate::Effect(project)]);
        let carriers = scenario.projects[project].energy_saved.iter();
        estimates.extend(carriers.flat_map(|&(it, _)| [Estimate::Price(it), Estimate::Co2(it)]));
    }
    estimates
}

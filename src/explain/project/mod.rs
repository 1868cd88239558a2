//! Why a plan leaves a project out, builds it, or starts it no sooner.
//!
//! An answer has two parts. The cause is read from the plan as it stands (`left_out`, `built`). The
//! counterfactual is the best plan that does the opposite, and takes a solve.

mod built;
mod cause;
mod left_out;
mod placement;
#[cfg(test)]
mod tests;

use self::cause::ProjectInPlan;
pub use self::cause::{CauseKind, ProjectCause, period_in_words};
use super::trials::{TrialPlan, Trials};
use super::{Difference, Edit, Finding, MarginalPrices, Offer};
use crate::model::{Build, Money, Plan, ProjectSpec, Status, Tonnes};
use crate::solver::Outcome;

pub fn findings(
    trials: &Trials,
    plan: &Plan,
    index: usize,
    prices: MarginalPrices,
) -> Vec<Finding> {
    let it = ProjectInPlan { scenario: &trials.scenario, plan, index, prices };
    let opposite = Counterfactual { trials, it };
    match plan.schedule.by_project(&trials.scenario)[index] {
        None => vec![opposite.with_it()],
        Some(build) if build.start == 0 => vec![opposite.without_it()],
        Some(build) => vec![opposite.sooner(build), opposite.without_it()],
    }
}

struct Counterfactual<'a> {
    trials: &'a Trials,
    it: ProjectInPlan<'a>,
}

impl Counterfactual<'_> {
    fn with_it(&self) -> Finding {
        let project = self.it.project().id.clone();
        let cause = left_out::cause(self.it);
        let force = |p: &mut ProjectSpec| p.status = Status::Required;
        self.finding("Why is it left out?", cause, "with it", force, |_| Edit::ForceIn { project })
    }

    fn without_it(&self) -> Finding {
        let project = self.it.project().id.clone();
        let cause = built::cause(self.it);
        let force = |p: &mut ProjectSpec| p.status = Status::Excluded;
        self.finding("Why is it built?", cause, "without it", force, |_| Edit::ForceOut { project })
    }

    fn sooner(&self, build: Build) -> Finding {
        let ProjectInPlan { scenario, index, .. } = self.it;
        let label = scenario.year_label(build.start);
        let title = format!("Why no sooner than {}?", scenario.year_name(build.start));
        let cause = built::cause_of_start(self.it, build);
        if build.start == self.it.project().starts.start {
            return Finding { title, cause: Some(cause), proved: true, ..Finding::default() };
        }
        let force =
            |p: &mut ProjectSpec| (p.status, p.latest_start) = (Status::Required, Some(label - 1));
        self.finding(&title, cause, "that starts it sooner", force, |found| {
            let build = found.schedule.by_project(scenario)[index];
            let year = build.map_or(label, |build| scenario.year_label(build.start));
            Edit::StartIn { project: self.it.project().id.clone(), year }
        })
    }

    /// Sets the plan against the best one in which the project is as `force` makes it. `such`
    /// describes those plans, and `edit` gives the edit that leads to the one that is found.
    fn finding(
        &self,
        title: &str,
        cause: ProjectCause,
        such: &str,
        force: impl FnOnce(&mut ProjectSpec),
        edit: impl FnOnce(&Plan) -> Edit,
    ) -> Finding {
        let ProjectInPlan { scenario, index, .. } = self.it;
        let finding = Finding { title: title.into(), cause: Some(cause), ..Finding::default() };
        let Some(forced) = self.trials.changed(|spec| force(&mut spec.projects[index])) else {
            return Finding {
                text: format!("Its own dates allow no plan {such}."),
                proved: true,
                ..finding
            };
        };
        let TrialPlan { plan, is_best } = match self.best_of(&forced) {
            Ok(found) => found,
            Err(Outcome::Infeasible { reasons }) => {
                let text = format!("There is no plan {such}.");
                let detail = format!("If that is forced, {}.", reasons.join("; also "));
                return Finding { text, detail, proved: true, ..finding };
            }
            Err(_) => {
                let text = format!("No plan {such} was found, though one may exist.");
                return Finding { text, ..finding };
            }
        };
        let spec = &forced.scenario.spec;
        let mut difference =
            Difference::between((scenario, self.it.plan), (&forced.scenario, &plan));
        let own = difference.changes.extract_if(.., |it| it.id == self.it.project().id).next();
        let start = (own.and_then(|change| change.after))
            .map(|period| format!("It then starts in {}.", spec.label_in_words(period.start)));
        let found = if is_best { "" } else { " found" };
        let text = if difference.cost > Money::ZERO {
            format!("A plan {such} is dearer: it {}.", difference.cut_and_cost(spec))
        } else {
            let effect = difference.within_net_cost(spec);
            format!("At no higher net cost, the best plan{found} {such} {effect}.")
        };
        let edit = edit(&plan);
        Finding {
            cause: finding.cause.map(|cause| unless_refuted(cause, &difference, &edit, such)),
            text,
            detail: start
                .into_iter()
                .chain(difference.sentence(spec))
                .collect::<Vec<_>>()
                .join(" "),
            proved: is_best,
            offer: Some(Offer { edits: vec![edit], plan }),
            title: finding.title,
        }
    }

    /// The best plan at no higher net cost. Failing that, a project that comes in may add its own
    /// price and that of what it needs, as the cheapest plan with it would drop all that is optional.
    fn best_of(&self, forced: &Trials) -> Result<TrialPlan, Outcome> {
        let ProjectInPlan { scenario, plan, index, .. } = self.it;
        let best_with = |extra| forced.best_under(Some(plan.cost + extra), Some(plan)).ok();
        let with_its_price = || {
            let mut added = left_out::missing_predecessors(self.it);
            added.push(index);
            let projects = added.iter().map(|&project| &scenario.projects[project]);
            best_with(projects.map(|project| project.cost(project.min_years)).sum())
        };
        let comes_in = !self.it.is_built(index);
        let found = best_with(Money::ZERO).or_else(|| comes_in.then(with_its_price).flatten());
        found.map_or_else(|| forced.cheapest(plan), Ok)
    }
}

/// A cause does not stand if the solve has found a plan that does the opposite and is no worse.
fn unless_refuted(
    cause: ProjectCause,
    difference: &Difference,
    edit: &Edit,
    such: &str,
) -> ProjectCause {
    let is_worse = difference.cost > Money::ZERO || difference.co2 < Tonnes::ZERO;
    let is_tie = (difference.cost, difference.co2) == (Money::ZERO, Tonnes::ZERO);
    if is_worse || cause.kind == CauseKind::Status || is_tie && matches!(edit, Edit::StartIn { .. })
    {
        cause
    } else if is_tie {
        CauseKind::Nothing.because(format!("It is a tie: a plan {such} is just as good."))
    } else {
        CauseKind::Nothing
            .because(format!("For no good reason: the search missed a better plan {such}."))
    }
}

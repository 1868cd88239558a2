//! Why a plan leaves a project out, builds it, or starts it no sooner: solves with the opposite.

use super::trials::{Found, Trials};
use super::{Difference, Edit, Finding, Offer};
use crate::model::{Money, Plan, Project, ProjectSpec, Status};
use crate::solver::Outcome;

pub fn points(trials: &Trials, plan: &Plan, index: usize) -> Vec<Finding> {
    let (scenario, contrary) = (&trials.scenario, Counterfactual { trials, plan, index });
    match plan.schedule.by_project(scenario)[index] {
        None => vec![contrary.built()],
        Some(build) if build.start == 0 => vec![contrary.left_out()],
        Some(build) => vec![contrary.sooner(build.start), contrary.left_out()],
    }
}

fn settled(title: &str, text: String) -> Finding {
    Finding { title: title.into(), text, proved: true, ..Finding::default() }
}

/// A plan, and the project that is to be treated otherwise.
struct Counterfactual<'a> {
    trials: &'a Trials,
    plan: &'a Plan,
    index: usize,
}

impl Counterfactual<'_> {
    fn project(&self) -> &Project {
        &self.trials.scenario.projects[self.index]
    }

    fn built(&self) -> Finding {
        let is_excluded = self.project().status == Status::Excluded;
        let title =
            if is_excluded { "What if it were not excluded?" } else { "Why is it left out?" };
        let steer = |_: &Plan| Edit::ForceIn { project: self.project().id.clone() };
        self.point(title, "with it", |p| p.status = Status::Required, steer)
    }

    fn left_out(&self) -> Finding {
        let is_required = self.project().status == Status::Required;
        let title = if is_required { "What if it were not required?" } else { "Why is it built?" };
        let steer = |_: &Plan| Edit::ForceOut { project: self.project().id.clone() };
        self.point(title, "without it", |p| p.status = Status::Excluded, steer)
    }

    fn sooner(&self, start: usize) -> Finding {
        let scenario = &self.trials.scenario;
        let label = scenario.year_label(start);
        let title = format!("Why no sooner than {}?", scenario.spec.label_in_words(label));
        if start == self.project().starts.start {
            return settled(&title, "That is the first year in which it may start.".into());
        }
        let hurry =
            |p: &mut ProjectSpec| (p.status, p.latest_start) = (Status::Required, Some(label - 1));
        self.point(&title, "that starts it sooner", hurry, |hurried| {
            let build = hurried.schedule.by_project(scenario)[self.index];
            let year = build.map_or(label, |build| scenario.year_label(build.start));
            Edit::StartIn { project: self.project().id.clone(), year }
        })
    }

    /// Sets the plan against its rival, `such` as `change` makes it. `steer` names the edit that
    /// leads to the rival.
    fn point(
        &self,
        title: &str,
        such: &str,
        change: impl FnOnce(&mut ProjectSpec),
        steer: impl FnOnce(&Plan) -> Edit,
    ) -> Finding {
        let Some(changed) = self.trials.changed(|spec| change(&mut spec.projects[self.index]))
        else {
            return settled(title, "Its own dates allow nothing else.".into());
        };
        let (which, Found { plan, is_best }) = match self.rival(&changed) {
            Ok(rival) => rival,
            Err(Outcome::Infeasible { reasons }) => {
                let reasons = reasons.join("; also ");
                return settled(
                    title,
                    format!("There is no plan {such}. If that is forced, {reasons}."),
                );
            }
            Err(_) => {
                let text = format!("No plan {such} was found, though one may exist.");
                return Finding { title: title.into(), text, ..Finding::default() };
            }
        };
        let (id, spec) = (&self.project().id, &changed.scenario.spec);
        let mut difference =
            Difference::between((&self.trials.scenario, self.plan), (&changed.scenario, &plan));
        let own = difference.changes.extract_if(.., |change| change.id == *id).next();
        let start = own
            .and_then(|change| change.after)
            .map(|span| format!("It then starts in {}.", spec.label_in_words(span.start)));
        let found = if is_best { "" } else { " found" };
        Finding {
            title: title.into(),
            text: format!("{which} plan{found} {such} {}.", difference.cut_and_cost(spec)),
            detail: start
                .into_iter()
                .chain(difference.sentence(spec))
                .collect::<Vec<_>>()
                .join(" "),
            proved: is_best,
            offer: Offer::of(vec![steer(&plan)], &plan),
        }
    }

    /// The best plan that costs no more than this one. Failing that, a project that comes in brings
    /// its own money, as the cheapest plan with it would drop all that is optional.
    fn rival(&self, changed: &Trials) -> Result<(&'static str, Found), Outcome> {
        let best_with = |extra| changed.best_under(Some(self.plan.cost + extra), Some(self.plan));
        if let Ok(found) = best_with(Money::ZERO) {
            return Ok(("At no higher cost, the best", found));
        }
        let comes_in = self.plan.schedule.builds().all(|build| build.project != self.index);
        match comes_in.then(|| best_with(self.project().cost(self.project().min_years))) {
            Some(Ok(found)) => Ok(("With its own cost on top, the best", found)),
            _ => Ok(("The cheapest", changed.cheapest(self.plan)?)),
        }
    }
}

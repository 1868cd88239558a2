//! Why a plan leaves a project out, builds it, or starts it no sooner: solves with the opposite.

use super::trials::{Found, Trials};
use super::{Difference, Edit, Offer, Point, capitalised, year_name};
use crate::model::{Plan, ProjectSpec, Status};
use crate::solver::Outcome;

pub fn points(trials: &Trials, plan: &Plan, index: usize) -> Vec<Point> {
    let scenario = &trials.scenario;
    let (project, build) = (&scenario.projects[index], plan.schedule.by_project(scenario)[index]);
    let id = || project.id.clone();
    let trial = Contrary { trials, plan, index };
    let Some(build) = build else {
        let force_in = |p: &mut ProjectSpec| p.status = Status::Required;
        let mut point = trial
            .point("Why is it left out?", "with it", force_in, |_| Edit::ForceIn { project: id() });
        if project.status == Status::Excluded {
            point.text.insert_str(0, "It is excluded. ");
        }
        return vec![point];
    };

    let start = scenario.year_label(build.start);
    let year = year_name(&scenario.spec, start);
    let title = format!("Why no sooner than {year}?");
    let sooner = if build.start == project.starts.start {
        let limit = if build.start == 0 { "of the plan" } else { "in which it may start" };
        settled(&title, format!("That is the first year {limit}."))
    } else {
        let hurry =
            |p: &mut ProjectSpec| (p.status, p.latest_start) = (Status::Required, Some(start - 1));
        trial.point(&title, "that starts it sooner", hurry, |hurried| {
            let build = hurried.schedule.by_project(scenario)[index];
            let year = build.map_or(start, |build| scenario.year_label(build.start));
            Edit::StartIn { project: id(), year }
        })
    };
    let force_out = |p: &mut ProjectSpec| p.status = Status::Excluded;
    let mut without = trial
        .point("Why is it built?", "without it", force_out, |_| Edit::ForceOut { project: id() });
    if project.status == Status::Required {
        without.text.insert_str(0, "It is required. ");
    }
    vec![sooner, without]
}

fn settled(title: &str, text: String) -> Point {
    Point { title: title.into(), text, proved: true, offer: None }
}

/// A plan, and the project that is to be treated otherwise.
struct Contrary<'a> {
    trials: &'a Trials,
    plan: &'a Plan,
    index: usize,
}

impl Contrary<'_> {
    /// Looks for the best plan, `such` as `change` makes it, that costs no more than this one, and
    /// failing that for the cheapest. `steer` names the edit that leads to it.
    fn point(
        &self,
        title: &str,
        such: &str,
        change: impl FnOnce(&mut ProjectSpec),
        steer: impl FnOnce(&Plan) -> Edit,
    ) -> Point {
        let Some(changed) = self.trials.changed(|spec| change(&mut spec.projects[self.index]))
        else {
            return settled(title, "Its own dates allow nothing else.".into());
        };
        let (lead, Found { plan, is_best }) = match self.rival(&changed, such) {
            Ok(found) => found,
            Err(Outcome::Infeasible { reasons }) => {
                let reason = reasons.first().map(|reason| capitalised(reason)).unwrap_or_default();
                return settled(
                    title,
                    format!("It is proved that there is no plan {such}. {reason}."),
                );
            }
            Err(_) => {
                let text = format!("No plan {such} was found, though one may exist.");
                return Point { proved: false, ..settled(title, text) };
            }
        };
        let mut difference =
            Difference::between((&self.trials.scenario, self.plan), (&changed.scenario, &plan));
        let id = &changed.scenario.projects[self.index].id;
        let spec = &changed.scenario.spec;
        let own = difference.changes.iter().find(|change| change.id == *id);
        let start = own.and_then(|change| change.after).map(|span| year_name(spec, span.start));
        difference.changes.retain(|change| change.id != *id);
        let clauses = start
            .map(|year| format!("it starts in {year}"))
            .into_iter()
            .chain(difference.clauses(spec));
        let mut text = format!("{lead} {}.", difference.cut_and_cost(spec));
        let clauses = clauses.collect::<Vec<_>>().join("; ");
        if !clauses.is_empty() {
            text += &format!(" {}.", capitalised(&clauses));
        }
        Point {
            title: title.into(),
            text,
            proved: is_best,
            offer: Offer::of(vec![steer(&plan)], &plan),
        }
    }

    /// The plan to set against this one, and the words that introduce it.
    fn rival(&self, changed: &Trials, such: &str) -> Result<(String, Found), Outcome> {
        let known = |found: &Found| if found.is_best { "" } else { " found" };
        match changed.best_under(Some(self.plan.cost), Some(self.plan)) {
            Ok(found) => {
                Ok((format!("At no higher cost, the best plan{} {such}", known(&found)), found))
            }
            Err(_) => {
                let found = changed.cheapest(self.plan)?;
                Ok((format!("The cheapest plan{} {such}", known(&found)), found))
            }
        }
    }
}

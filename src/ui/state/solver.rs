//! Keeps a solve going for whatever the scenario and the controls now say.

use std::rc::Rc;

use leptos::prelude::*;

use super::{Bands, Chosen, Controls};
use crate::explain::WhatIf;
use crate::model::{Mistakes, Scenario};
use crate::risk::{Assessment, NoRegret, ORDINARY_SHARE};
use crate::solver::Solution;
use crate::ui::kit::{Notices, Shared, worker_reply};
use crate::ui::library::Library;
use crate::worker::{Pool, SearchEvent, SolveRequest, StopReason};

#[derive(Clone, Copy)]
pub struct Solver {
    pub activity: RwSignal<Activity>,
    /// The share of the effort that is spent.
    pub progress: RwSignal<f64>,
    /// The latest result. It stays while the next is on its way.
    pub shown: Memo<Option<Shared<Solved>>>,
    /// Whether that is a result for what the scenario and the controls now say.
    pub is_current: Memo<bool>,
    pub chosen: Memo<Option<Shared<Chosen>>>,
    /// Set once the futures of a chosen plan have been drawn.
    pub bands: RwSignal<Option<Shared<Bands>>>,
    /// The same plan's chances.
    pub assessed: RwSignal<Option<Shared<Assessed>>>,
    /// The no-regret projects that were last worked out, with the plan that they are of.
    pub no_regret: RwSignal<Option<(Shared<Chosen>, NoRegret)>>,
    /// Where a confidence is asked for, the pool's result is not shown but waits here for the
    /// search for safer plans, which ends with [`Self::show_safer`].
    pub to_make_safer: RwSignal<Option<Shared<Solved>>>,
    /// The user has pressed Stop since the search began.
    pub is_stopping: RwSignal<bool>,
    /// The result for the open scenario as it is written, with no what-if.
    pub original: Memo<Option<Shared<Solved>>>,
    /// How many searches have been asked for, so that a test can tell a new result from the last.
    pub searches: RwSignal<u32>,
    is_extended: RwSignal<bool>,
    again: Trigger,
    signals: SearchSignals,
    pool: StoredValue<Rc<Pool>, LocalStorage>,
}

#[derive(Clone, PartialEq)]
pub enum Activity {
    Solving,
    Ended(StopReason),
    /// The scenario, the what-if or the settings cannot be solved as they are.
    Refused(Mistakes),
    /// A worker has failed, for this reason.
    Broken(String),
}

/// A solution with what it is a solution of.
pub struct Solved {
    /// The scenario as it is written.
    pub base: Shared<Scenario>,
    pub what_if: WhatIf,
    /// `base` with `what_if` applied: what the plans are plans for.
    pub scenario: Shared<Scenario>,
    pub solution: Solution,
}

pub struct Assessed {
    pub chosen: Shared<Chosen>,
    pub assessment: Assessment,
}

/// What a job was asked to solve.
#[derive(Clone)]
struct SentJob {
    job: u32,
    base: Shared<Scenario>,
    what_if: WhatIf,
    scenario: Shared<Scenario>,
}

/// The signals that the pool's events change.
#[derive(Clone, Copy)]
struct SearchSignals {
    /// The jobs that may yet report, oldest first.
    sent: StoredValue<Vec<SentJob>>,
    activity: RwSignal<Activity>,
    progress: RwSignal<f64>,
    latest: RwSignal<Option<Shared<Solved>>>,
    is_current: RwSignal<bool>,
    /// The last search with no what-if that ran to its end.
    without_what_if: RwSignal<Option<Shared<Solved>>>,
    to_make_safer: RwSignal<Option<Shared<Solved>>>,
}

impl Solver {
    pub fn provide(library: Library, controls: Controls, notices: Notices) -> Self {
        let signals = SearchSignals {
            sent: StoredValue::default(),
            activity: RwSignal::new(Activity::Solving),
            progress: RwSignal::default(),
            latest: RwSignal::default(),
            is_current: RwSignal::default(),
            without_what_if: RwSignal::default(),
            to_make_safer: RwSignal::default(),
        };
        let pool = Pool::new(move |event| match event {
            Ok((job, event)) => signals.receive(job, event),
            Err(cause) => signals.activity.set(Activity::Broken(cause)),
        });
        let shown = Memo::new(move |_| signals.latest.get());
        let solver = Self {
            activity: signals.activity,
            progress: signals.progress,
            shown,
            is_current: Memo::new(move |_| signals.is_current.get()),
            chosen: Memo::new(move |_| Chosen::by(controls, shown.get()?).map(Shared::new)),
            bands: RwSignal::default(),
            assessed: RwSignal::default(),
            no_regret: RwSignal::default(),
            to_make_safer: signals.to_make_safer,
            is_stopping: RwSignal::default(),
            signals,
            original: original(signals, library, controls),
            searches: RwSignal::default(),
            is_extended: RwSignal::default(),
            again: Trigger::new(),
            pool: StoredValue::new_local(pool.clone()),
        };
        Effect::new(move || {
            solver.again.track();
            *solver.searches.write() += 1;
            solver.is_extended.set(false);
            solver.is_stopping.set(false);
            notices.dismiss_refusal();
            if let Err(mistakes) = signals.ask(&pool, library, controls) {
                pool.stop();
                signals.sent.write_value().clear();
                signals.activity.set(Activity::Refused(mistakes));
            }
        });
        provide_context(solver);
        solver
    }

    /// Whether the result on show is the one that its scenario, settings and seed define.
    pub fn is_repeatable(self) -> bool {
        let ran_out = matches!(
            *self.activity.read(),
            Activity::Ended(StopReason::EffortSpent | StopReason::Complete)
        );
        ran_out && !self.is_extended.get()
    }

    pub fn prepare(self) {
        self.pool.read_value().prepare();
    }

    pub fn stop(self) {
        self.is_stopping.set(true);
        self.pool.read_value().stop();
    }

    /// Ends the search for safer plans, with its solution or with why a worker has failed.
    pub fn show_safer(self, result: Result<Solution, String>) {
        let Some(ordinary) = self.to_make_safer.write().take() else { return };
        let solution = match result {
            Ok(solution) => solution,
            Err(cause) => return self.activity.set(Activity::Broken(cause)),
        };
        let (base, scenario) = (ordinary.base.clone(), ordinary.scenario.clone());
        let solved = Solved { base, what_if: ordinary.what_if.clone(), scenario, solution };
        self.signals.latest.set(Some(Shared::new(solved)));
        self.signals.is_current.set(true);
        let is_stopped = self.is_stopping.get_untracked();
        let ending = if is_stopped { StopReason::Stopped } else { StopReason::Complete };
        self.activity.set(Activity::Ended(ending));
    }

    pub fn search_longer(self) {
        *self.searches.write() += 1;
        self.is_extended.set(true);
        self.activity.set(Activity::Solving);
        self.pool.read_value().search_longer();
    }

    pub fn solve_again(self) {
        self.again.notify();
    }
}

impl SearchSignals {
    fn ask(self, pool: &Rc<Pool>, library: Library, controls: Controls) -> Result<(), Mistakes> {
        self.is_current.set(false);
        self.to_make_safer.set(None);
        let (what_if, settings) = (controls.what_if.get(), controls.settings.get());
        let base = library.scenario.get().inspect_err(|_| self.latest.set(None))?;
        let scenario = if what_if == WhatIf::default() {
            base.clone()
        } else {
            Shared::new(Scenario::new(what_if.apply(&base.spec))?)
        };
        let warm = self.sent.read_value().last().is_some_and(|last| last.base == base);
        let job = pool.solve(SolveRequest::new(&scenario, settings), warm);
        self.sent.write_value().push(SentJob { job, base, what_if, scenario });
        self.activity.set(Activity::Solving);
        self.progress.set(0.0);
        Ok(())
    }

    /// A job that has been overtaken still gets its plans shown, so that the picture follows a drag.
    fn receive(self, job: u32, event: SearchEvent) {
        self.sent.write_value().retain(|sent| sent.job >= job);
        let Some(sent) = self.sent.read_value().first().filter(|sent| sent.job == job).cloned()
        else {
            return;
        };
        let is_latest = self.sent.read_value().len() == 1;
        if sent.what_if.confidence.is_some() && !matches!(event, SearchEvent::Refused(_)) {
            return self.receive_ordinary(sent, event, is_latest);
        }
        let show = |solution| {
            let SentJob { base, what_if, scenario, .. } = sent;
            let solved = Shared::new(Solved { base, what_if, scenario, solution });
            self.latest.set(Some(solved.clone()));
            self.is_current.set(is_latest);
            solved
        };
        match event {
            SearchEvent::Snapshot(solution) => drop(show(solution)),
            // The search proper may not have caught up with its preview.
            SearchEvent::Ended(solution, StopReason::Stopped)
                if is_latest && solution.plans.is_empty() && self.is_current.get_untracked() =>
            {
                self.activity.set(Activity::Ended(StopReason::Stopped));
            }
            SearchEvent::Ended(solution, ending) if is_latest => {
                let solved = show(solution);
                if solved.base == solved.scenario && ending != StopReason::Stopped {
                    self.without_what_if.set(Some(solved));
                }
                self.activity.set(Activity::Ended(ending));
            }
            SearchEvent::Progress(share) if is_latest => self.progress.set(share),
            SearchEvent::Refused(mistakes) if is_latest => {
                self.activity.set(Activity::Refused(mistakes))
            }
            _ => {}
        }
    }

    /// News of the solve that the search for safer plans starts from. Its plans are shown only to
    /// fill an empty page, marked as not current and with no word of a confidence.
    fn receive_ordinary(self, sent: SentJob, event: SearchEvent, is_latest: bool) {
        let SentJob { base, what_if, scenario, .. } = sent;
        let is_page_empty = self.latest.read_untracked().as_ref().is_none_or(|it| it.base != base);
        match event {
            SearchEvent::Snapshot(solution) if is_page_empty => {
                let what_if = WhatIf { confidence: None, ..what_if };
                self.latest.set(Some(Shared::new(Solved { base, what_if, scenario, solution })));
            }
            SearchEvent::Ended(solution, _) if is_latest => {
                let ordinary = Solved { base, what_if, scenario, solution };
                self.to_make_safer.set(Some(Shared::new(ordinary)));
            }
            SearchEvent::Progress(share) if is_latest => self.progress.set(share * ORDINARY_SHARE),
            _ => {}
        }
    }
}

/// The result with no what-if: the last one if it still holds, or else one from a worker of its own.
fn original(
    SearchSignals { without_what_if, latest, .. }: SearchSignals,
    library: Library,
    controls: Controls,
) -> Memo<Option<Shared<Solved>>> {
    let search =
        Memo::new(move |_| controls.settings.with(|settings| (settings.method, settings.seed)));
    let valid = Memo::new(move |_| {
        let (without_what_if, base) = (without_what_if.get()?, library.scenario.get().ok()?);
        let settings = without_what_if.solution.settings;
        (without_what_if.base == base && (settings.method, settings.seed) == search.get())
            .then_some(without_what_if)
    });
    let wanted = Memo::new(move |_| {
        let (base, search) = (library.scenario.get().ok(), search.get());
        let is_missing = valid.read().is_none() && *controls.what_if.read() != WhatIf::default();
        // The result that was asked for comes first.
        base.filter(|_| is_missing && latest.read().is_some()).map(|base| (base, search))
    });
    let reply = worker_reply(move || {
        Some(SolveRequest::new(&wanted.get()?.0, controls.settings.get_untracked()))
    });
    Effect::new(move || {
        if let (Some(Ok(Ok(timed))), Some((base, _))) = (reply.get(), wanted.get_untracked()) {
            let (what_if, scenario, solution) = (WhatIf::default(), base.clone(), timed.solution);
            without_what_if.set(Some(Shared::new(Solved { base, what_if, scenario, solution })));
        }
    });
    valid
}

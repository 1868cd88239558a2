//! What the user has set, apart from the scenario itself.

use leptos::prelude::*;

use crate::check;
use crate::explain::WhatIf;
use crate::link::{PlanChoice, Setup};
use crate::model::{Plan, Scenario};
use crate::solver::Settings;
use crate::ui::kit::Shared;

#[derive(Clone, Copy)]
pub struct Controls {
    pub view: RwSignal<View>,
    pub what_if: RwSignal<WhatIf>,
    pub settings: RwSignal<Settings>,
    /// Once it is set, its winner is the recommended plan.
    pub weight: RwSignal<Option<f64>>,
    pub choice: RwSignal<PlanChoice>,
    pub pinned: RwSignal<Option<Shared<PinnedPlan>>>,
    /// The id of the project that the user is asking about.
    pub project: RwSignal<Option<String>>,
    /// The two sides of Compare, once the user has set them. They are kept as that view's own JSON,
    /// so that the code which reads them is not in the first download.
    pub compared: RwSignal<Option<String>>,
    /// The classroom's part on show, and the scenario picked for each part, if any.
    pub lesson_part: RwSignal<usize>,
    pub lesson_sources: RwSignal<[Option<usize>; 5]>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum View {
    Plans,
    Projects,
    Compare,
    Classroom,
}

impl View {
    pub const ALL: [Self; 4] = [Self::Plans, Self::Projects, Self::Compare, Self::Classroom];

    pub fn name(self) -> &'static str {
        match self {
            Self::Plans => "Plans",
            Self::Projects => "Projects",
            Self::Compare => "Compare",
            Self::Classroom => "How it works",
        }
    }
}

/// A plan that was found elsewhere, such as that of a link. It stands as the chosen one, whether or
/// not the search here finds it, until a control is moved.
pub struct PinnedPlan {
    /// With the what-if applied. The plan has passed the checker for it.
    pub scenario: Scenario,
    pub plan: Plan,
    /// What it is called if it is not on the front.
    pub title: String,
    setup: Setup,
}

impl Controls {
    pub fn provide() -> Self {
        let controls = Self {
            view: RwSignal::new(View::Plans),
            what_if: RwSignal::default(),
            settings: RwSignal::default(),
            weight: RwSignal::default(),
            choice: RwSignal::default(),
            pinned: RwSignal::default(),
            project: RwSignal::default(),
            compared: RwSignal::default(),
            lesson_part: RwSignal::default(),
            lesson_sources: RwSignal::default(),
        };
        provide_context(controls);
        controls
    }

    /// The controls as a link holds them.
    pub fn setup(self) -> Setup {
        let Self { what_if, settings, weight, choice, .. } = self;
        Setup {
            what_if: what_if.get(),
            settings: settings.get(),
            weight: weight.get(),
            choice: choice.get(),
        }
    }

    pub fn set_up(self, Setup { what_if, settings, weight, choice }: Setup) {
        self.what_if.set(what_if);
        self.settings.set(settings);
        self.weight.set(weight);
        self.choose(choice);
    }

    /// Shows this plan for as long as the controls stay as they now are. `scenario` has the what-if
    /// applied. A plan that the checker rejects for it is not shown.
    pub fn pin(self, scenario: Scenario, plan: Plan, title: &str) {
        let is_valid = check::faults(&scenario, &plan).is_empty();
        let (title, setup) = (title.to_owned(), untrack(|| self.setup()));
        self.pinned.set(is_valid.then(|| Shared::new(PinnedPlan { scenario, plan, title, setup })));
    }

    pub fn pinned_plan(self) -> Option<Shared<PinnedPlan>> {
        self.pinned.get().filter(|pinned| pinned.setup == self.setup())
    }

    pub fn choose(self, choice: PlanChoice) {
        self.pinned.set(None);
        self.choice.set(choice);
    }

    /// Forgets what only made sense for the scenario that was open. The method's settings stay.
    pub fn reset(self) {
        self.what_if.set(WhatIf::default());
        self.weight.set(None);
        self.choose(PlanChoice::default());
        self.project.set(None);
        self.compared.set(None);
        if self.view.get_untracked() == View::Compare {
            self.view.set(View::Plans);
        }
    }
}

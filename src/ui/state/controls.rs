//! What the user has set, apart from the scenario itself.

use leptos::prelude::*;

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
    /// The classroom's part on show, and the scenario picked for each part, if any.
    pub lesson_part: RwSignal<usize>,
    pub lesson_sources: RwSignal<[Option<usize>; 4]>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum View {
    Plans,
    Projects,
    Compare,
    Classroom,
}

/// The plan of a link, which stands as the chosen one until a control is moved.
pub struct PinnedPlan {
    /// With the link's what-if applied. The plan has passed the checker for it.
    pub scenario: Scenario,
    pub plan: Plan,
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
        if self.view.get_untracked() == View::Compare {
            self.view.set(View::Plans);
        }
    }
}

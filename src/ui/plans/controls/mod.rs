//! The What if panel. Each control lies over the scenario, which stays as it is written.

mod effect;
mod method;
mod more;
mod weights;

use std::time::Duration;

use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

pub use self::effect::WhatIfEffect;
pub use self::method::Advanced;
use self::method::MethodControls;
pub use self::more::MoreControls;
pub use self::weights::WeightRangeControls;
use self::weights::Weights;
use crate::explain::{MainTarget, WhatIf};
use crate::model::words::{number, round_money, tonnes};
use crate::model::{Money, Scenario, ScenarioSpec, TOLERANCE, Tonnes};
use crate::ui::kit::Slider;
use crate::ui::later::{Later, Part};
use crate::ui::library::Library;
use crate::ui::state::{Controls, Solver, View};

/// The open scenario and the what-if, as the controls read and change them.
#[derive(Clone, Copy)]
struct WhatIfForm {
    library: Library,
    what_if: RwSignal<WhatIf>,
}

impl WhatIfForm {
    fn from_context() -> Self {
        Self { library: expect_context(), what_if: expect_context::<Controls>().what_if }
    }

    fn read<T: Default + Send + Sync + 'static>(
        self,
        figure: impl Fn(&Scenario, &WhatIf) -> T + Send + Sync + 'static,
    ) -> Signal<T> {
        Signal::derive(move || {
            let base = self.library.scenario.read();
            base.as_ref().map(|base| figure(base, &self.what_if.read())).unwrap_or_default()
        })
    }

    fn change(self, change: &dyn Fn(&Scenario, &mut WhatIf)) {
        if let Ok(base) = self.library.scenario.get() {
            self.what_if.update(|what_if| change(&base, what_if));
        }
    }

    /// A control, but only for a scenario in which it has something to change.
    fn only_if(self, applies: fn(&Scenario) -> bool, control: fn(Self) -> AnyView) -> AnyView {
        let applies =
            Memo::new(move |_| self.library.scenario.get().is_ok_and(|base| applies(&base)));
        (move || applies.get().then(|| control(self))).into_any()
    }

    fn percent_slider(self, slider: PercentSlider) -> AnyView {
        let PercentSlider { id, label, range, get, set, hint } = slider;
        view! {
            <Slider
                id
                label
                range
                value=self.read(get)
                reading=self.read(move |base, what_if| format!("{}%", number(get(base, what_if))))
                hint=self.read(hint)
                on_move=move |percent: f64| self.change(&|base, what_if| set(base, what_if, percent))
            />
        }
        .into_any()
    }
}

/// A control that is moved back to what the scenario says must leave no trace in the what-if.
struct PercentSlider {
    id: &'static str,
    label: &'static str,
    /// The least, the most, and the step.
    range: [f64; 3],
    get: fn(&Scenario, &WhatIf) -> f64,
    set: fn(&Scenario, &mut WhatIf, f64),
    hint: fn(&Scenario, &WhatIf) -> String,
}

const BUDGET: PercentSlider = PercentSlider {
    id: "budget-scale",
    label: "Budget",
    range: [50.0, 200.0, 1.0],
    get: |_, what_if| what_if.budget_percent.into(),
    set: |_, what_if, percent| what_if.budget_percent = percent.round() as u32,
    hint: |base, what_if| {
        let [(was, old_span), (is, span)] = [&base.spec, &what_if.apply(&base.spec)].map(budget);
        let change = match round_money(was, "") {
            _ if (was, old_span) == (is, span) => String::new(),
            was if old_span == span => format!(" (was {was})"),
            was => format!(" (was {was} {old_span})"),
        };
        format!("{} {span}{change}", round_money(is, base.currency()))
    },
};

const TARGET: PercentSlider = PercentSlider {
    id: "target-cut",
    label: "Target cut",
    range: [0.0, 100.0, 1.0],
    get: |base, what_if| target(base, what_if).cut * 100.0,
    set: |base, what_if, percent| {
        move_target(base, what_if, MainTarget { cut: percent / 100.0, ..target(base, what_if) });
    },
    hint: |_, _| String::new(),
};

const ENERGY_PRICES: PercentSlider = PercentSlider {
    id: "energy-prices",
    label: "Energy prices",
    range: [50.0, 200.0, 5.0],
    get: |_, what_if| what_if.energy_price_percent.into(),
    set: |_, what_if, percent| what_if.energy_price_percent = percent.round() as u32,
    hint: |_, _| String::new(),
};

#[component]
pub fn WhatIfPanel() -> impl IntoView {
    let form = WhatIfForm::from_context();
    let is_varied = Memo::new(move |_| *form.what_if.read() != WhatIf::default());
    let has_prices = |base: &Scenario| {
        base.carriers.iter().flat_map(|it| &it.price).any(|&it| it != Money::ZERO)
    };
    view! {
        <section class="card what-if" aria-labelledby="what-if-title">
            <h2 id="what-if-title">"What if"</h2>
            {form.percent_slider(BUDGET)}
            {form.only_if(|base| base.baseline.is_some(), target_sliders)}
            {form.only_if(|base| base.baseline.is_none(), goal_without_baseline)}
            {form.only_if(has_prices, |form| form.percent_slider(ENERGY_PRICES))}
            <Later part=Part::RiskControls />
            <details id="more-controls"><summary>"More"</summary><Later part=Part::MoreControls /></details>
            {form.only_if(|base| base.baseline.is_none(), |_| Weights().into_any())}
            <MethodControls />
            {move || is_varied.get().then(|| view! { <Later part=Part::WhatIfEffect wanted=true /> })}
        </section>
    }
}

/// By the year where each has the same and no total is tighter, as that is how it is asked for.
fn budget(spec: &ScenarioSpec) -> (Money, &'static str) {
    let yearly = &spec.annual_budget;
    let sum: f64 = yearly.iter().sum();
    let funds = spec.total_budget.map_or(sum, |total| total.min(sum));
    if yearly.iter().all(|&budget| budget == yearly[0]) && funds >= sum * (1.0 - TOLERANCE) {
        (Money(yearly[0]), "a year")
    } else {
        (Money(funds), "in all")
    }
}

fn target(base: &Scenario, what_if: &WhatIf) -> MainTarget {
    what_if.target.unwrap_or_else(|| MainTarget::of(&base.spec))
}

fn move_target(base: &Scenario, what_if: &mut WhatIf, target: MainTarget) {
    what_if.target = Some(target).filter(|&target| target != MainTarget::of(&base.spec));
}

fn target_sliders(form: WhatIfForm) -> AnyView {
    let move_to = move |year: f64| {
        form.change(&|base, what_if| {
            move_target(
                base,
                what_if,
                MainTarget { year: year.round() as i32, ..target(base, what_if) },
            );
        });
    };
    view! {
        {form.percent_slider(TARGET)}
        <Slider
            id="target-year"
            label="By the year"
            range=form.read(|base, _| [base.year_label(0).into(), base.year_label(base.horizon() - 1).into(), 1.0])
            value=form.read(|base, what_if| f64::from(target(base, what_if).year))
            reading=form.read(|base, what_if| target(base, what_if).year.to_string())
            on_move=move_to
        />
    }
    .into_any()
}

fn goal_without_baseline(form: WhatIfForm) -> AnyView {
    let view = expect_context::<Controls>().view;
    let set_a_target = move |_| {
        view.set(View::Projects);
        focus_once_shown("#target-form input", 40);
    };
    view! {
        {goal_slider(form)}
        <button class="link" on:click=set_a_target>"Set a target in percent"</button>
    }
    .into_any()
}

/// The view that holds the field may still have to be fetched, so it is looked for several times.
fn focus_once_shown(selector: &'static str, tries: u32) {
    match document().query_selector(selector) {
        Ok(Some(field)) => _ = field.unchecked_into::<HtmlElement>().focus(),
        _ if tries == 0 => {}
        _ => set_timeout(move || focus_once_shown(selector, tries - 1), Duration::from_millis(100)),
    }
}

fn goal_slider(form: WhatIfForm) -> AnyView {
    let original = expect_context::<Solver>().original;
    let goal =
        form.read(|base, what_if| what_if.total_co2_goal.or(base.total_goal).unwrap_or_default());
    // It runs to somewhat past what can be cut, in round steps.
    let range = form.read(move |base, _| {
        let most = original.get().and_then(|original| Some(original.solution.plans.last()?.co2));
        let top =
            most.unwrap_or(base.scales.co2).0.max(base.total_goal.unwrap_or_default().0).max(1.0)
                * 1.2;
        let step = libm::pow(10.0, libm::floor(libm::log10(top / 50.0)));
        [0.0, (top / step).ceil() * step, step]
    });
    let set_goal = move |goal: f64| {
        form.change(&|base, what_if| {
            what_if.total_co2_goal =
                Some(Tonnes(goal)).filter(|&goal| goal != base.total_goal.unwrap_or_default());
        });
    };
    view! {
        <Slider
            id="co2-goal"
            label="Total CO₂ goal"
            range=range
            value=Signal::derive(move || goal.get().0)
            reading=Signal::derive(move || if goal.get() > Tonnes::ZERO { tonnes(goal.get()) } else { "none".into() })
            on_move=set_goal
        />
    }
    .into_any()
}

//! The live controls. Each lies over the scenario, which stays as it is written.

use leptos::prelude::*;

use super::method::MethodControls;
use super::weights::Weights;
use crate::explain::WhatIf;
use crate::model::words::{money, number, tonnes};
use crate::model::{Money, Scenario, ScenarioSpec, Tonnes};
use crate::ui::kit::Slider;
use crate::ui::later::{Later, Part};
use crate::ui::library::Library;
use crate::ui::state::{Controls, Solver};

/// The open scenario with the what-if over it.
#[derive(Clone, Copy)]
struct Panel {
    library: Library,
    what_if: RwSignal<WhatIf>,
}

impl Panel {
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

    /// A control that is moved back to what the scenario says leaves no trace in the what-if.
    fn change(self, change: impl FnOnce(&Scenario, &mut WhatIf)) {
        if let Ok(base) = self.library.scenario.get() {
            self.what_if.update(|what_if| change(&base, what_if));
        }
    }
}

#[component]
pub fn WhatIfPanel() -> impl IntoView {
    let panel = Panel::from_context();
    let carries_over = panel.read(|base, what_if| what_if.carry_over.unwrap_or(base.carry_over));
    let carry_over = move |event| {
        let on = event_target_checked(&event);
        panel.change(|base, what_if| what_if.carry_over = (on != base.carry_over).then_some(on));
    };
    let rate = panel
        .read(|base, what_if| what_if.discount_rate.unwrap_or(base.spec.discount_rate) * 100.0);
    let set_rate = move |percent: f64| {
        let is_own = |base: &Scenario| (base.spec.discount_rate * 100.0 - percent).abs() < 1e-9;
        panel.change(|base, what_if| {
            what_if.discount_rate = (!is_own(base)).then_some(percent / 100.0)
        });
    };
    view! {
        <section class="card what-if" aria-labelledby="what-if-title">
            <h2 id="what-if-title">"What if"</h2>
            <Budget panel />
            <Goal panel />
            <Slider
                id="overrun"
                label="Cost overrun"
                range=[-20.0, 50.0, 1.0]
                value=panel.read(|_, what_if| f64::from(what_if.overrun_percent))
                reading=panel.read(|_, what_if| format!("{}%", what_if.overrun_percent))
                on_move=move |percent: f64| panel.what_if.write().overrun_percent = percent as i32
            />
            <Slider
                id="discount-rate"
                label="Discount rate"
                range=panel.read(|base, _| [0.0, (base.spec.discount_rate * 100.0).ceil().max(15.0), 0.5])
                value=rate
                reading=Signal::derive(move || format!("{}%", number(rate.get())))
                on_move=set_rate
            />
            <label class="check">
                <input type="checkbox" id="carry-over" prop:checked=carries_over on:change=carry_over />
                "Unspent money carries over"
            </label>
            <Weights />
            <MethodControls />
            <p class="notes">{panel.read(|base, _| base.spec.notes.clone())}</p>
        </section>
    }
}

#[component]
fn Budget(panel: Panel) -> impl IntoView {
    let in_all = panel.read(|base, what_if| {
        let ScenarioSpec { annual_budget, total_budget, currency, .. } = what_if.apply(&base.spec);
        let yearly: f64 = annual_budget.iter().sum();
        format!("{} in all", money(Money(yearly.min(total_budget.unwrap_or(yearly))), &currency))
    });
    view! {
        <Slider
            id="budget-scale"
            label="Budget"
            range=[50.0, 200.0, 1.0]
            value=panel.read(|_, what_if| f64::from(what_if.budget_percent))
            reading=panel.read(|_, what_if| format!("{}%", what_if.budget_percent))
            hint=in_all
            on_move=move |percent: f64| panel.what_if.write().budget_percent = percent as u32
        />
        <details><summary>"Budget of each year"</summary><Later part=Part::YearBudgets /></details>
    }
}

#[component]
pub fn YearBudgets() -> impl IntoView {
    let panel = Panel::from_context();
    let labels = panel
        .read(|base, _| (0..base.years()).map(|year| base.year_label(year)).collect::<Vec<_>>());
    let labels = Memo::new(move |_| labels.get());
    let slider = move |(year, label): (usize, i32)| {
        let amount = panel.read(move |base, what_if| {
            let percents =
                f64::from(what_if.budget_percent) * f64::from(what_if.year_percent(label));
            let budget = base.budget.get(year).copied().unwrap_or_default();
            money(budget * (percents / 1e4), base.currency())
        });
        view! {
            <Slider
                id=format!("budget-{year}")
                label=format!("Year {label}")
                range=[0.0, 200.0, 5.0]
                value=panel.read(move |_, what_if| f64::from(what_if.year_percent(label)))
                reading=amount
                on_move=move |percent: f64| panel.what_if.write().set_year_percent(label, percent as u32)
            />
        }
    };
    move || labels.get().into_iter().enumerate().map(slider).collect_view()
}

#[component]
fn Goal(panel: Panel) -> impl IntoView {
    let original = expect_context::<Solver>().original;
    let goal =
        panel.read(|base, what_if| what_if.total_co2_goal.or(base.total_goal).unwrap_or_default());
    // It runs to somewhat past what can be cut, in round steps.
    let range = panel.read(move |base, _| {
        let most = original.get().and_then(|original| Some(original.solution.plans.last()?.co2));
        let top =
            most.unwrap_or(base.scales.co2).0.max(base.total_goal.unwrap_or_default().0).max(1.0)
                * 1.2;
        let step = libm::pow(10.0, libm::floor(libm::log10(top / 50.0)));
        [0.0, (top / step).ceil() * step, step]
    });
    let set_goal = move |goal: f64| {
        let is_own = |base: &Scenario| base.total_goal.unwrap_or_default() == Tonnes(goal);
        panel.change(|base, what_if| {
            what_if.total_co2_goal = (!is_own(base)).then_some(Tonnes(goal))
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
}

//! "How sure is this plan?": its chances, what to do about them, and the estimates that matter most.

use leptos::prelude::*;

use super::is_uncertain;
use super::no_regret::NoRegretProjects;
use super::safer::ask_for;
use crate::charts::{TornadoChart, TornadoFigure, spread_note, spread_table};
use crate::risk::{Chance, EstimateClass, NoRegret, SAFER_ADVICE, USUAL_CONFIDENCE};
use crate::ui::kit::{ChartWithFigures, Choices, Fold, Shared, any_chart, prose};
use crate::ui::library::Library;
use crate::ui::state::{Assessed, Controls, Solver};

#[component]
pub fn RiskSection() -> impl IntoView {
    let is_uncertain = is_uncertain(expect_context::<Solver>().chosen);
    move || {
        if is_uncertain.get() {
            return view! {
                <Fold id="risk" title="How sure is this plan?" open=true><Risk /></Fold>
                <Fold id="no-regret" title=NoRegret::TITLE><NoRegretProjects /></Fold>
            }
            .into_any();
        }
        view! { <Fold id="add-ranges" title="How good are your estimates?"><AddRanges /></Fold> }
            .into_any()
    }
}

#[component]
fn AddRanges() -> impl IntoView {
    let library = expect_context::<Library>();
    let choice = move |class: EstimateClass| {
        let choose = move |_| library.edit(|draft| draft.set_ranges(class));
        view! { <button on:click=choose>{class.name}</button><span class="hint">{class.meaning}</span> }
    };
    view! {
        <p>"Every figure is now taken as exact. Choose what fits the list, and you will see how likely a plan is to keep its budgets and goals. Under Projects, each project can have a range of its own."</p>
        <div class="classes">{EstimateClass::ALL.map(choice)}</div>
    }
}

/// While the next assessment is on its way, the last one stays and is marked.
#[component]
fn Risk() -> impl IntoView {
    let solver = expect_context::<Solver>();
    let assessed = Memo::new(move |_| {
        let base = solver.chosen.get()?.solved.base.clone();
        solver.assessed.get().filter(|it| it.chosen.solved.base == base)
    });
    let is_old = move || assessed.get().map(|it| it.chosen.clone()) != solver.chosen.get();
    let figure = RwSignal::new(0);
    let tornado = Memo::new(move |_| {
        let (it, figure) = (assessed.get()?, TornadoFigure::ALL[figure.get()]);
        Some(any_chart(TornadoChart::new(it.chosen.scenario(), &it.assessment.sensitivity, figure)))
    });
    view! {
        <div class="risk" aria-busy=move || is_old().to_string()>
            <p class="hint">{move || assessed.get().map(|it| it.assessment.caveat())}</p>
            <div>{move || assessed.get().map(|it| view! { {chances(&it)} {advice(&it)} })}</div>
            <div>
                <div class="heading">
                    <h3>"Which estimates matter most"</h3>
                    <Choices label="Figure" options={&["Investment", "Net cost", "CO₂"]} chosen=Signal::derive(move || Some(figure.get())) on_choose=move |position: usize| figure.set(position) />
                </div>
                <ChartWithFigures chart=tornado />
                {move || assessed.get().map(spread)}
            </div>
        </div>
    }
}

fn chances(Assessed { chosen, assessment }: &Assessed) -> AnyView {
    let row = |chance: Chance| {
        view! {
            <tr>
                <th scope="row">{chance.event.clone()}</th>
                <td class="tenths" aria-hidden="true"><span style=format!("--share: {:.1}%", chance.share * 100.0)></span></td>
                <td>{chance.in_a_hundred()}</td>
            </tr>
        }
    };
    let rows = assessment.chances(chosen.scenario()).into_iter().map(row).collect_view();
    view! { <h3>"In how many futures this plan…"</h3><table id="chances" aria-label="The chances"><tbody>{rows}</tbody></table> }.into_any()
}

fn advice(Assessed { chosen, assessment }: &Assessed) -> AnyView {
    let controls = expect_context::<Controls>();
    let safety = chosen.solved.solution.safety.as_ref();
    let price = safety.map(|safety| {
        let text = format!(
            "{} {}",
            safety.promise(),
            safety.price(chosen.scenario(), &chosen.plan, &chosen.solved.solution.plans)
        );
        view! { <p id="price-of-safety">{prose(&text)}</p> }
    });
    let safer = (safety.is_none() && assessment.all_kept < USUAL_CONFIDENCE).then(|| {
        view! {
            <li>
                {SAFER_ADVICE} ". "
                <button class="small" on:click=move |_| ask_for(controls, Some(USUAL_CONFIDENCE))>
                    "Find safer plans"
                </button>
            </li>
        }
    });
    let item = |text: String| view! { <li>{prose(&text)}</li> };
    let items: Vec<_> = assessment.advice(chosen.scenario()).into_iter().map(item).collect();
    let heading = (!items.is_empty() || safer.is_some()).then(|| view! { <h3>"What to do"</h3> });
    view! { {price} {heading} <ul id="risk-advice">{items} {safer}</ul> }.into_any()
}

fn spread(assessed: Shared<Assessed>) -> AnyView {
    let Assessed { chosen, assessment } = &*assessed;
    let table = spread_table(chosen.scenario(), assessment);
    let note = spread_note(chosen.scenario(), assessment, chosen.accounts.invested());
    view! { <div id="spread" inner_html=table.html("The plan's totals over the futures")></div><p class="hint">{prose(&note)}</p> }.into_any()
}

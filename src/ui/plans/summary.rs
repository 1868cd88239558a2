//! The answer for someone with ten seconds: what to approve, what it achieves, and what starts first.

use leptos::prelude::*;

use crate::explain::Headline;
use crate::link::PlanChoice;
use crate::model::words::{round_money, round_tonnes};
use crate::model::{Accounts, Money};
use crate::risk::has_ranges;
use crate::ui::kit::prose;
use crate::ui::later::{Later, Part};
use crate::ui::state::{Chosen, Solver};

/// Past this many, the projects that start first are counted and left to the schedule.
const MOST_NAMED: usize = 7;

#[component]
pub fn Summary() -> impl IntoView {
    let solver = expect_context::<Solver>();
    let read =
        move |text: fn(&Chosen) -> String| move || solver.chosen.get().map(|it| prose(&text(&it)));
    let is_certain = move || solver.chosen.get().is_none_or(|it| !has_ranges(&it.scenario().spec));
    let sentences = move |text: fn(&Chosen) -> String| {
        move || {
            let text = solver.chosen.get().map(|it| text(&it)).filter(|text| !text.is_empty())?;
            Some(view! { <span>{prose(&text)}</span> " " })
        }
    };
    view! {
        <section class="card summary" aria-labelledby="headline">
            <p id="plan-title">{read(title)}<span class="varied">{read(what_if)}</span><span class="gain">{read(gain)}</span></p>
            <h2 id="headline">{read(|chosen| chosen.headline.proposal.clone())}</h2>
            <p id="outcome">
                {sentences(|it| Headline::outcome(it.scenario(), &it.accounts))}
                {sentences(|it| it.headline.money.clone())}
                <span class="chances" hidden=is_certain><Later part=Part::RiskSentence /></span>
            </p>
            <p id="first-starts"><strong>{read(first_year)}</strong> {move || solver.chosen.get().map(|it| first_projects(&it))}</p>
        </section>
    }
}

fn title(Chosen { title, .. }: &Chosen) -> String {
    if title.contains(' ') { title.clone() } else { format!("{title} plan") }
}

fn what_if(Chosen { solved, .. }: &Chosen) -> String {
    let labels = solved.what_if.labels(&solved.base.spec);
    if labels.is_empty() {
        String::new()
    } else {
        format!(", under a what-if: {}", labels.join("; "))
    }
}

/// What makes the cheapest plan cheapest, or what the recommended plan buys over it. Beside a
/// pathway, a phone has the three plans far down the page.
fn gain(chosen: &Chosen) -> String {
    if Some(chosen.title.as_str()) == PlanChoice::Cheapest.title() && chosen.has_savings() {
        return ". It costs least once savings are counted. Another plan may invest less.".into();
    }
    let (scenario, cheapest) = (chosen.scenario(), &chosen.solved.solution.plans[0]);
    let extra = chosen.accounts.invested() - Accounts::of(scenario, &cheapest.schedule).invested();
    let is_recommended = chosen.position == Some(chosen.shortlist.recommended);
    if !is_recommended || scenario.baseline.is_none() || extra <= Money::ZERO {
        return String::new();
    }
    format!(
        ". It invests {} more than the cheapest, and cuts {} more in all.",
        round_money(extra, scenario.currency()),
        round_tonnes(chosen.plan.co2 - cheapest.co2)
    )
}

fn first_year(chosen: &Chosen) -> String {
    chosen
        .headline
        .first_starts
        .as_ref()
        .map(|starts| format!("{}: ", starts.lead))
        .unwrap_or_default()
}

/// Names may hold commas of their own, so each is set apart by its look.
fn first_projects(chosen: &Chosen) -> AnyView {
    let projects = chosen.headline.first_starts.as_ref().map_or(&[][..], |it| &it.projects);
    let named = if projects.len() > MOST_NAMED + 1 { MOST_NAMED } else { projects.len() };
    let name = |&project: &usize| {
        let name = chosen.scenario().projects[project].name.clone();
        view! { <span class="name">{name}<span class="unseen">";"</span></span> " " }
    };
    let rest = (named < projects.len()).then(|| format!("and {} more", projects.len() - named));
    view! { {projects[..named].iter().map(name).collect_view()} {rest} }.into_any()
}

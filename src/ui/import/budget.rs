//! Asks for what a bare list of projects lacks.

use js_sys::Date;
use leptos::ev::SubmitEvent;
use leptos::prelude::*;

use super::preview::Import;
use crate::io::sheet::{BudgetOverride, Mark, Missing, Reading, cell};
use crate::model::Money;
use crate::model::words::{list, money};

const USUAL_YEARS: i32 = 5;

#[component]
pub fn BudgetForm(import: Import) -> impl IntoView {
    let (first, last) = import.reading.read_untracked().span;
    let first = first.unwrap_or_else(|| Date::new_0().get_full_year() as i32);
    let span = last.map_or(USUAL_YEARS, |last| last - first + 1);
    let [amounts, years, first_year, horizon, life] =
        [String::new(), span.to_string(), first.to_string(), String::new(), String::new()]
            .map(RwSignal::new);
    let has_budget = move || import.reading.read().has_budget;
    let budget =
        move || read_budget(&amounts.get(), &years.get(), &first_year.get(), &horizon.get());
    let on_input = move |_| {
        let budget = budget().ok().filter(|_| !has_budget()).unwrap_or_default();
        import.choose(|choices| {
            choices.budget = budget;
            choices.life_years = cell::years(&life.get(), Mark::Point).ok();
        });
    };
    let on_submit = move |event: SubmitEvent| {
        event.prevent_default();
        import.confirmed.set(true);
    };
    let echo = move || match budget() {
        Err(problem) => problem,
        Ok(budget) => in_words(&budget, &import.reading.read().currency),
    };
    let warning = move || too_little(&budget().ok()?, &import.reading.read());
    let field = |label: &'static str, class: &'static str, text: RwSignal<String>| {
        view! {
            <label class=class>
                <span>{label}</span>
                <input type="text" autofocus={class == "amounts"} prop:value=text on:input=move |event| text.set(event_target_value(&event)) />
            </label>
        }
    };
    view! {
        <form id="import-budget" on:input=on_input on:submit=on_submit>
            <div class="row" hidden=has_budget>
                {field("Budget each year", "amounts", amounts)}
                {field("Years", "", years)}
                {field("First year", "", first_year)}
                {field("Count CO₂ for, years", "horizon", horizon)}
                <p class="hint">{echo} " " <strong class="mistake">{warning}</strong></p>
            </div>
            <div class="row" hidden=move || !import.reading.read().missing.contains(&Missing::Life)>
                {field("Working life in years, where the sheet gives none", "life", life)}
            </div>
        </form>
    }
}

/// The budget as typed, or what to type.
fn read_budget(
    amounts: &str,
    years: &str,
    first_year: &str,
    horizon: &str,
) -> Result<BudgetOverride, String> {
    if amounts.trim().is_empty() {
        return Err("Such as 58M, or an amount for each year: 50M; 60M; 70M.".into());
    }
    let problem = |misread: cell::Misread| format!("{}. {}.", misread.cause, misread.fix);
    let parts = amounts.split([';', '\t']).flat_map(|part| part.split(", "));
    let mut budget = BudgetOverride::default();
    for part in parts.filter(|part| !part.trim().is_empty()) {
        budget.amounts.push(cell::money(part, Mark::Point).map_err(problem)?);
    }
    if budget.amounts.len() == 1 {
        budget.years = Some(cell::years(years, Mark::Point).map_err(problem)?);
    }
    budget.first_year = Some(cell::year(first_year).map_err(problem)?);
    if !horizon.trim().is_empty() {
        budget.horizon = Some(cell::years(horizon, Mark::Point).map_err(problem)?);
    }
    Ok(budget)
}

/// Says back what was typed, so that "1.200" is never taken the wrong way unseen.
fn in_words(
    BudgetOverride { amounts, years, first_year, horizon }: &BudgetOverride,
    currency: &str,
) -> String {
    let first = i64::from(first_year.unwrap_or(1));
    let last = first + years.map_or(amounts.len() as i64, i64::from) - 1;
    let amounts: Vec<String> =
        amounts.iter().map(|&amount| money(Money(amount), currency)).collect();
    let each = if amounts.len() == 1 { " each year" } else { "" };
    let counted = match horizon.map(|years| first + i64::from(years) - 1) {
        Some(end) if end > last => format!("CO₂ counts until {end}."),
        _ => format!(
            "CO₂ counts only until then, so what is built in {last} cuts none. \
             To weigh projects over their lives, count it for longer, such as 20 years."
        ),
    };
    format!("{}{each}, from {first} to {last}. {counted}", list(&amounts, 8))
}

/// A sheet in thousands invites a budget in thousands.
fn too_little(
    BudgetOverride { amounts, years, .. }: &BudgetOverride,
    reading: &Reading,
) -> Option<String> {
    let in_all = amounts.iter().sum::<f64>() * f64::from(years.unwrap_or(1));
    let cheapest =
        money(reading.cheapest.filter(|cheapest| in_all < cheapest.0)?, &reading.currency);
    Some(format!(
        "That pays for no project: the cheapest costs {cheapest}. Add k or M for thousands or millions."
    ))
}

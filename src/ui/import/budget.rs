//! Asks for what a bare list of projects lacks: its budget, and how to count over the years.

use js_sys::Date;
use leptos::ev::SubmitEvent;
use leptos::prelude::*;

use super::preview::Import;
use crate::io::cell::{self, Mark, Misread};
use crate::io::field_text::{self, NumberStyle};
use crate::io::sheet::budget::{self, USUAL_HORIZON, USUAL_MIN_SHARE};
use crate::io::sheet::{BudgetOverride, Meaning, Missing, Reading};
use crate::model::words::{money, number};
use crate::model::{Field, Kind, Setting, limits};

const USUAL_YEARS: i32 = 5;
const PERCENT: NumberStyle = NumberStyle { mark: Mark::Point, bare_percent: true };

/// What is typed in the form.
#[derive(Clone, Copy)]
struct BudgetFields {
    amounts: RwSignal<String>,
    years: RwSignal<String>,
    first_year: RwSignal<String>,
    horizon: RwSignal<String>,
    min_share: RwSignal<String>,
    life: RwSignal<String>,
    emissions: RwSignal<String>,
    cut: RwSignal<String>,
    target_year: RwSignal<String>,
    renew: RwSignal<bool>,
    residual_value: RwSignal<bool>,
}

#[component]
pub fn BudgetForm(import: Import) -> impl IntoView {
    let fields = BudgetFields::proposed(&import.reading.read_untracked());
    let stated = Memo::new(move |_| import.reading.read().stated.clone());
    let is_stated = move |setting| stated.read().contains(&setting);
    let typed = Memo::new(move |_| fields.read(&stated.read()));
    Effect::new(move || {
        let (budget, life) = (typed.get(), cell::years(&fields.life.get(), Mark::Point).ok());
        import.mistyped.set(budget.as_ref().err().cloned());
        import.choose(|choices| {
            (choices.budget, choices.life_years) = (budget.unwrap_or_default(), life)
        });
    });
    let on_submit = move |event: SubmitEvent| {
        event.prevent_default();
        import.confirmed.set(import.mistyped.read().is_none());
    };
    let echo = move || {
        typed.get().map_or_else(
            |problem| problem,
            |budget| in_words(&budget, &import.reading.read().currency),
        )
    };
    let warning = move || too_little(&typed.get().ok()?, &import.reading.read());
    let ends_early = move || {
        let budget = typed.get().ok()?;
        let (years, last, (target, _)) =
            (budget.years_until_target()?, budget.last_year()?, budget.target?);
        let lengthen = budget.years.map(|_| view! {
            <button type="button" class="small" on:click=move |_| fields.years.set(years.to_string())>{format!("Run the budget to {}", target - 1)}</button>
        });
        Some(view! {
            <div class="callout warning">
                <p>{format!("The budget ends in {last}, so nothing is built after that to reach the {target} target.")}</p>
                {lengthen}
            </div>
        })
    };
    let has_lives = move || {
        import
            .reading
            .read()
            .columns
            .iter()
            .any(|column| column.meaning == Some(Meaning::Field(Field::LifeYears)))
    };
    let input = |text: RwSignal<String>, is_first: bool| {
        view! { <input type="text" autofocus=is_first prop:value=text on:input=move |event| text.set(event_target_value(&event)) /> }
    };
    let field = move |label: &'static str, class: &'static str, text| view! { <label class=class><span>{label}</span>{input(text, class == "amounts")}</label> };
    let switch = move |setting, label: &'static str, is_on: RwSignal<bool>| {
        view! {
            <label class="check" hidden=move || is_stated(setting)>
                <input type="checkbox" prop:checked=is_on on:change=move |event| is_on.set(event_target_checked(&event)) />
                {label}
            </label>
        }
    };
    view! {
        <form id="import-budget" on:submit=on_submit>
            <div class="row budget" hidden=move || is_stated(Setting::AnnualBudget)>
                {field("Budget each year", "amounts", fields.amounts)}
                {field("Years", "", fields.years)}
                {field("First year", "", fields.first_year)}
                <p class="hint">{echo} " " <strong class="mistake">{warning}</strong></p>
            </div>
            <div class="row budget" hidden=move || import.reading.read().is_ours>
                {field("Emissions now, t/year", "amounts emissions", fields.emissions)}
                {field("Cut by, %", "", fields.cut)}
                {field("By year", "", fields.target_year)}
                <p class="hint aside">"Optional. With these, plans are measured against your target."</p>
            </div>
            <div aria-live="polite">{ends_early}</div>
            <div class="counting" role="group" aria-label="How plans are counted" hidden=move || import.reading.read().is_ours>
                <label hidden=move || is_stated(Setting::Horizon)>
                    "Count CO₂ and savings for " {input(fields.horizon, false)} " years"
                </label>
                <label hidden=move || is_stated(Setting::MinShare)>
                    "Build at least " {input(fields.min_share, false)} " % of a project each year, once it is begun"
                </label>
                {switch(Setting::Renew, "Buy again what wears out in that time", fields.renew)}
                {switch(Setting::ResidualValue, "Count what equipment is still worth at the end", fields.residual_value)}
                <p class="hint" hidden=has_lives>"The list gives no working lives, so nothing wears out until you add them."</p>
            </div>
            <div class="row budget" hidden=move || !import.reading.read().missing.contains(&Missing::Life)>
                {field("Working life in years, where the sheet gives none", "life", fields.life)}
            </div>
        </form>
    }
}

impl BudgetFields {
    fn proposed(reading: &Reading) -> Self {
        let (first, last) = reading.span;
        let first = first.unwrap_or_else(|| Date::new_0().get_full_year() as i32);
        Self {
            amounts: RwSignal::default(),
            years: RwSignal::new(last.map_or(USUAL_YEARS, |last| last - first + 1).to_string()),
            first_year: RwSignal::new(first.to_string()),
            horizon: RwSignal::new(USUAL_HORIZON.to_string()),
            min_share: RwSignal::new((USUAL_MIN_SHARE * 100.0).round().to_string()),
            life: RwSignal::default(),
            emissions: RwSignal::default(),
            cut: RwSignal::default(),
            target_year: RwSignal::default(),
            renew: RwSignal::new(true),
            residual_value: RwSignal::new(true),
        }
    }

    /// What is typed for the settings that the sheet has not `stated`, or what is wrong with it.
    fn read(self, stated: &[Setting]) -> Result<BudgetOverride, String> {
        let mut budget = BudgetOverride::default();
        // Our own workbook states this one, and leaves out only what it means to leave out.
        if !stated.contains(&Setting::Renew) {
            self.read_counting(stated, &mut budget).map_err(problem)?;
            self.read_target(&mut budget)?;
        }
        if !stated.contains(&Setting::AnnualBudget) {
            self.read_budget(&mut budget).map_err(problem)?;
        }
        Ok(budget)
    }

    fn read_counting(self, stated: &[Setting], budget: &mut BudgetOverride) -> Result<(), Misread> {
        let asked = |setting, text: RwSignal<String>| {
            Some(text.get()).filter(|text| !stated.contains(&setting) && !text.trim().is_empty())
        };

        budget.horizon = asked(Setting::Horizon, self.horizon)
            .map(|text| cell::years(&text, Mark::Point))
            .transpose()?;
        let share = asked(Setting::MinShare, self.min_share)
            .map(|text| field_text::read_as(Kind::Share, &text, PERCENT));
        budget.min_share = share.transpose()?.and_then(|share| share.number());
        (budget.renew, budget.residual_value) =
            (Some(self.renew.get()), Some(self.residual_value.get()));
        Ok(())
    }

    fn read_target(self, budget: &mut BudgetOverride) -> Result<(), String> {
        let [emissions, cut, year] = [self.emissions, self.cut, self.target_year]
            .map(|text| Some(text.get()).filter(|text| !text.trim().is_empty()));
        budget.emissions =
            emissions.map(|text| cell::tonnes(&text, Mark::Point)).transpose().map_err(problem)?;
        match (budget.emissions, cut, year) {
            (_, None, None) => {}
            (Some(_), Some(cut), Some(year)) => {
                let cut = field_text::read_as(Kind::Share, &cut, PERCENT).map_err(problem)?;
                budget.target = Some(cell::year(&year).map_err(problem)?).zip(cut.number());
            }
            _ => return Err("A target needs the emissions now, the cut and the year.".into()),
        }
        Ok(())
    }

    fn read_budget(self, budget: &mut BudgetOverride) -> Result<(), Misread> {
        let amounts = self.amounts.get();
        let parts = amounts
            .split([';', '\t'])
            .flat_map(|part| part.split(", "))
            .filter(|part| !part.trim().is_empty());
        budget.amounts = parts.map(budget::one_amount).collect::<Result<_, _>>()?;
        if budget.amounts.len() == 1 {
            budget.years = Some(cell::years(&self.years.get(), Mark::Point)?);
        }
        budget.first_year = Some(cell::year(&self.first_year.get())?);
        let years = budget.years.unwrap_or(budget.amounts.len() as u32);
        let to_target =
            budget.target.zip(budget.first_year).map(|((year, _), first)| year - first + 1);
        let to_target =
            to_target.filter(|years| (1..=limits::HORIZON_YEARS as i32).contains(years));
        let least = years.max(to_target.unwrap_or(0) as u32);
        budget.horizon = budget.horizon.map(|horizon| horizon.max(least));
        Ok(())
    }
}

fn problem(misread: Misread) -> String {
    format!("{}. {}.", misread.cause, misread.fix)
}

/// Says back what was typed, so that "1.200" is never taken the wrong way unseen.
fn in_words(typed: &BudgetOverride, currency: &str) -> String {
    let first = typed.first_year.unwrap_or(1);
    let amounts = match (&typed.amounts[..], typed.years) {
        ([], _) => return "Such as 58M, or an amount for each year: 50M; 60M; 70M.".into(),
        (&[amount], Some(years @ 1..=100)) => vec![amount; years as usize],
        (amounts, _) => amounts.to_vec(),
    };
    let last = i64::from(first) + typed.horizon.map_or(amounts.len() as i64, i64::from) - 1;
    let counted = typed.horizon.map(|_| format!(" CO₂ and savings count until {last}."));
    let emitted =
        typed.emissions.map(|emissions| format!(" Emissions are {} t a year.", number(emissions)));
    let budget = budget::in_words(&amounts, first, currency);
    format!("{budget}.{}{}", counted.unwrap_or_default(), emitted.unwrap_or_default())
}

/// A sheet in thousands invites a budget in thousands.
fn too_little(
    BudgetOverride { amounts, years, .. }: &BudgetOverride,
    reading: &Reading,
) -> Option<String> {
    let in_all = amounts.iter().sum::<f64>() * f64::from(years.unwrap_or(1));
    let cheapest =
        reading.cheapest.filter(|cheapest| !amounts.is_empty() && in_all < cheapest.0)?;
    let cheapest = money(cheapest, &reading.currency);
    Some(format!(
        "That pays for no project: the cheapest costs {cheapest}. Add k or M for thousands or millions."
    ))
}

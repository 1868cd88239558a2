//! What to build when: the table of construction ratios, which reads as a Gantt chart (the paper's
//! Figure 4).

mod rows;

use leptos::prelude::*;
use web_sys::Element;

use self::rows::{Listing, RowFilter, RowKey, ScheduleCell, ScheduleRow, year_columns};
use crate::charts::{ScheduleFigures, token_note};
use crate::model::Tonnes;
use crate::model::words::number;
use crate::ui::state::{Chosen, Controls, Solver};

/// More rows than this would make a slider lag, so the rest come as the table is scrolled.
const FIRST_ROWS: usize = 50;
/// A list of up to this many projects needs no search, and is shown whole.
const SHORT_LIST: usize = 12;

#[component]
pub fn ScheduleCard() -> impl IntoView {
    let (chosen, asked) = (expect_context::<Solver>().chosen, expect_context::<Controls>().project);
    let is = move |test: fn(&Chosen) -> bool| {
        Memo::new(move |_| chosen.get().is_some_and(|it| test(&it)))
    };
    let is_short = is(|it| it.scenario().projects.len() <= SHORT_LIST);
    let has_categories = is(|it| it.scenario().projects.iter().any(|it| !it.category.is_empty()));
    let (search, wants_groups) = (RwSignal::new(String::new()), RwSignal::new(true));
    let (wanted, most_rows) = (RwSignal::new(Listing::Built), RwSignal::new(FIRST_ROWS));
    let counts = Memo::new(move |_| {
        let built = |it: &Chosen| it.accounts.builds.len();
        chosen.get().map_or([0, 0], |it| [built(&it), it.scenario().projects.len() - built(&it)])
    });
    let listing = Memo::new(move |_| {
        let is_whole =
            is_short.get() || counts.get().contains(&0) || !search.read().trim().is_empty();
        if is_whole { Listing::All } else { wanted.get() }
    });
    let figures = Memo::new(move |_| {
        chosen.get().map(|it| ScheduleFigures::of(it.scenario(), &it.plan.schedule, &it.accounts))
    });
    let rows = Memo::new(move |_| {
        let (Some(chosen), Some(figures)) = (chosen.get(), &*figures.read()) else {
            return Default::default();
        };
        let (search, asked) = (search.get(), asked.get());
        let filter = RowFilter {
            search: if is_short.get() { "" } else { &search },
            is_grouped: has_categories.get()
                && wants_groups.get()
                && listing.get() != Listing::LeftOut,
            listing: listing.get(),
            asked: asked.as_deref(),
            most_rows: most_rows.get(),
        };
        rows::rows(&chosen, figures, &filter)
    });
    let row = move |key: RowKey| {
        let its = key.clone();
        let row = Memo::new(move |_| rows.read().0.iter().find(|row| row.key == its).cloned());
        match key {
            RowKey::Project(id) => {
                let id = StoredValue::new(Some(id));
                let is_asked = Memo::new(move |_| *asked.read() == *id.read_value());
                let ask = move |is_open: bool| asked.set(id.get_value().filter(|_| is_open));
                table_row(row, "project", Some((is_asked, Callback::new(ask))))
            }
            RowKey::Category(_) | RowKey::LeftOut => table_row(row, "group", None),
        }
    };
    let show_more = move || most_rows.update(|most| *most *= 4);
    let on_scroll = move |event| {
        let table = event_target::<Element>(&event);
        if rows.read().1 && table.scroll_top() + 2 * table.client_height() > table.scroll_height() {
            show_more();
        }
    };
    let unit = move || {
        let currency = chosen.get()?.scenario().currency().to_owned();
        (!currency.is_empty()).then(|| format!(", in {currency}"))
    };
    let token_note =
        move || chosen.get().and_then(|it| token_note(it.scenario(), &it.plan.schedule));
    let list = move |(position, (its, title)): (usize, (Listing, &'static str))| {
        view! {
            <button aria-pressed=move || (listing.get() == its).to_string() on:click=move |_| { wanted.set(its); search.set(String::new()) }>
                {move || format!("{title}: {}", number(counts.get()[position] as f64))}
            </button>
        }
    };
    let headings =
        Memo::new(move |_| chosen.get().map(|chosen| year_headings(&chosen)).unwrap_or_default());
    let heading =
        |(text, class): (String, &'static str)| view! { <th scope="col" class=class>{text}</th> };
    view! {
        <section class="card schedule">
            <div class="heading">
                <h2 id="schedule-title">"What to build when"</h2>
                <div class="choices" role="group" aria-label="Projects listed" hidden=move || is_short.get() || counts.get().contains(&0)>
                    {[(Listing::Built, "Built"), (Listing::LeftOut, "Left out")].into_iter().enumerate().map(list).collect_view()}
                </div>
                <label class="check" hidden=move || !has_categories.get()>
                    <input type="checkbox" prop:checked=wants_groups disabled=move || listing.get() == Listing::LeftOut on:change=move |event| wants_groups.set(event_target_checked(&event)) />
                    "By category"
                </label>
                <input type="search" aria-label="Find a project" placeholder="Find a project" hidden=is_short prop:value=search on:input=move |event| search.set(event_target_value(&event)) />
                <p class="hint">"The share built each year (the construction ratio) and what is spent" {unit} ". Pick a project to ask why, or to force it in or out."</p>
            </div>
            <div class="scroller" role="region" aria-labelledby="schedule-title" tabindex="0" on:scroll=on_scroll>
                <table id="ratio-table" data-budget-scale=move || chosen.get().map(|chosen| chosen.solved.what_if.budget_percent.to_string())>
                    <thead>
                        <tr>
                            <th scope="col">"Project"</th>
                            {move || headings.get().into_iter().map(heading).collect_view()}
                            <th scope="col" class="total">"Invested"</th>
                            <th scope="col" class="total">"CO₂ cut, t"</th>
                        </tr>
                    </thead>
                    <tbody>
                        <For each={move || rows.read().0.iter().map(|row| row.key.clone()).collect::<Vec<_>>()} key=RowKey::clone children=row />
                    </tbody>
                    <tfoot hidden=move || listing.get() == Listing::LeftOut>{move || Some(totals(&*chosen.get()?, figures.read().as_ref()?))}</tfoot>
                </table>
            </div>
            <p class="hint" role="status">{move || rows.read().0.is_empty().then_some("No project has that in its name or category.")}</p>
            <p class="hint">{token_note}</p>
            <button class="small" hidden=move || !rows.read().1 on:click=move |_| show_more()>"Show more projects"</button>
        </section>
    }
}

/// With a `toggle` its name is a button, which opens or shuts the project's panel.
fn table_row(
    row: Memo<Option<ScheduleRow>>,
    class: &'static str,
    toggle: Option<(Memo<bool>, Callback<bool>)>,
) -> AnyView {
    let name = move || {
        row.get().map(|ScheduleRow { name, tag, in_short, .. }| {
            view! { {name} {tag.map(|tag| view! { " " <span class="tag">{tag}</span> })} <small>{in_short}</small> }
        })
    };
    let name = match toggle {
        Some((is_open, set)) => view! {
            <button aria-expanded=move || is_open.get().to_string() on:click=move |_| set.run(!is_open.get())>{name}</button>
        }
        .into_any(),
        None => name.into_any(),
    };
    let cells = move || row.get().map(|row| row.cells.into_iter().map(cell).collect_view());
    view! {
        <tr class=class hidden=move || row.read().as_ref().is_some_and(|row| row.is_hidden)><th scope="row">{name}</th>{cells}</tr>
    }
    .into_any()
}

fn cell(cell: ScheduleCell) -> AnyView {
    match cell {
        ScheduleCell::Empty => view! { <td></td> }.into_any(),
        ScheduleCell::Built { year, ratio, share, spent, units } => view! {
            <td class="built" data-year=year.to_string() style=("--share", ratio.to_string())><b>{share}</b> " " <span>{spent}</span> " " <small>{units}</small></td>
        }
        .into_any(),
        ScheduleCell::Total(figure) => view! { <td class="total">{figure}</td> }.into_any(),
        ScheduleCell::Note { columns, text } => view! { <td class="note" colspan=columns.to_string()>{text}</td> }.into_any(),
    }
}

/// Each with its class.
fn year_headings(chosen: &Chosen) -> Vec<(String, &'static str)> {
    let scenario = chosen.scenario();
    let last = scenario.horizon() - 1;
    let heading = |year: usize| match year {
        _ if year < scenario.years() => (scenario.year_label(year).to_string(), "year"),
        _ if year == last => (scenario.year_label(year).to_string(), "later"),
        _ => (format!("To {}", scenario.year_label(last)), "later"),
    };
    (0..year_columns(chosen)).map(heading).collect()
}

fn totals(chosen: &Chosen, figures: &ScheduleFigures) -> AnyView {
    let ScheduleFigures { money, co2, spent, cuts, .. } = figures;
    let (years, columns) = (&chosen.accounts.years, year_columns(chosen));
    let cell = |(figure, against): (String, String)| view! { <td><b>{figure}</b> " " <small>{against}</small></td> };
    let spent_in = |year: usize| match spent.get(year) {
        Some(&spent) => {
            (money.write(spent), format!("of {}", money.write(years[year].available.0)))
        }
        None => Default::default(),
    };
    let cut_in = |year: usize| {
        let goal = Some(years[year].goal).filter(|&goal| goal > Tonnes::ZERO && year < spent.len());
        (
            co2.write(cuts[year]),
            goal.map(|goal| format!("goal {}", co2.write(goal.0))).unwrap_or_default(),
        )
    };
    view! {
        <tr>
            <th scope="row">"Spent of budget"</th>
            {(0..columns).map(spent_in).map(cell).collect_view()}
            <td class="total"><b>{money.write(spent.iter().sum())}</b></td>
            <td class="total"></td>
        </tr>
        <tr>
            <th scope="row">"CO₂ cut, t"</th>
            {(0..columns).map(cut_in).map(cell).collect_view()}
            <td class="total"></td>
            <td class="total"><b>{co2.write(cuts.iter().sum())}</b></td>
        </tr>
    }
    .into_any()
}

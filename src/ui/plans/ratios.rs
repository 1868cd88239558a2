//! The construction-ratio table, which reads as a Gantt chart (the paper's Figure 4).

use leptos::prelude::*;

use crate::model::words::{count, magnitude, percent, significant};
use crate::model::{Build, Money, Scenario, Status, Tonnes, Year, years_of};
use crate::ui::state::{Chosen, Controls, Solver};

/// More rows than this at once would make a slider lag.
const ROWS_AT_A_TIME: usize = 60;

#[derive(Clone, PartialEq)]
struct Row {
    id: String,
    name: String,
    /// The steer that the user has put on it.
    steer: Option<&'static str>,
    cells: Cells,
}

#[derive(Clone, PartialEq)]
enum Cells {
    Built { years: Vec<Option<Share>>, cost: String, cut: String },
    LeftOut { columns: usize, why: &'static str },
}

#[derive(Clone, PartialEq)]
struct Share {
    year: i32,
    ratio: f64,
    money: String,
    units: Option<String>,
}

#[component]
pub fn Ratios() -> impl IntoView {
    let chosen = expect_context::<Solver>().chosen;
    let limit = RwSignal::new(ROWS_AT_A_TIME);
    let rows = Memo::new(move |_| {
        chosen.get().map(|chosen| rows(&chosen, limit.get())).unwrap_or_default()
    });
    let years = Memo::new(move |_| {
        let Some(chosen) = chosen.get() else { return Vec::new() };
        let mut years = years_of(chosen.scenario(), &chosen.plan.schedule);
        years.truncate(chosen.scenario().years());
        years
    });
    let row = move |id: String| {
        let row = Memo::new(move |_| rows.read().iter().find(|row| row.id == id).cloned());
        view! { <ProjectRow row /> }
    };
    let more = move || {
        let hidden = chosen
            .get()?
            .scenario()
            .projects
            .len()
            .checked_sub(limit.get())
            .filter(|&hidden| hidden > 0)?;
        let label = format!("Show more of the {}", count(hidden, "other project"));
        Some(view! { <button on:click=move |_| *limit.write() *= 4>{label}</button> })
    };
    let currency = move || {
        chosen
            .get()
            .map(|chosen| chosen.scenario().currency().to_owned())
            .filter(|name| !name.is_empty())
    };
    let headers = move || {
        years
            .get()
            .into_iter()
            .map(|year| view! { <th scope="col" class="year">{year.label}</th> })
            .collect_view()
    };
    view! {
        <section class="card ratios">
            <div class="heading">
                <h2 id="ratios-title">"What to build when"</h2>
                <p class="hint">
                    "Each year's share of a project (its construction ratio) and its money"
                    {move || currency().map(|currency| format!(", in {currency}"))}
                    ". Pick a project to ask why, or to steer it."
                </p>
            </div>
            <div class="scroller" role="region" aria-labelledby="ratios-title" tabindex="0">
                <table id="ratio-table" style=("--years", move || years.read().len().to_string()) data-budget-scale=move || chosen.get().map(|chosen| chosen.solved.what_if.budget_percent)>
                    <thead>
                        <tr>
                            <th scope="col">"Project"</th>
                            {headers}
                            <th scope="col" class="total">"Spent"</th>
                            <th scope="col" class="total">"CO₂ cut, t"</th>
                        </tr>
                    </thead>
                    <tbody>
                        <For each={move || rows.read().iter().map(|row| row.id.clone()).collect::<Vec<_>>()} key=String::clone children=row />
                    </tbody>
                    <tfoot>{move || chosen.get().map(|chosen| totals(&years.read(), &chosen))}</tfoot>
                </table>
            </div>
            {more}
        </section>
    }
}

#[component]
fn ProjectRow(row: Memo<Option<Row>>) -> impl IntoView {
    let asked = expect_context::<Controls>().project;
    let id = row.get_untracked().map(|row| row.id);
    let is_asked = Memo::new({
        let id = id.clone();
        move |_| *asked.read() == id
    });
    let name = move || {
        row.get().map(|row| view! { {row.name} {row.steer.map(|steer| view! { <span class="tag">{steer}</span> })} })
    };
    let share = |share: Option<Share>| {
        match share {
        Some(Share { year, ratio, money, units }) => view! {
            <td class="built" data-year=year style=("--share", ratio.to_string())><b>{percent(ratio)}</b> " " <span>{money}</span> " " <small>{units}</small></td>
        }
        .into_any(),
        None => view! { <td></td> }.into_any(),
    }
    };
    let cells = move || {
        Some(match row.get()?.cells {
            Cells::Built { years, cost, cut } => view! {
                {years.into_iter().map(share).collect_view()}
                <td class="total">{cost}</td>
                <td class="total">{cut}</td>
            }
            .into_any(),
            Cells::LeftOut { columns, why } => {
                view! { <td class="left-out" colspan=columns>{why}</td> }.into_any()
            }
        })
    };
    view! {
        <tr class:asked=is_asked>
            <th scope="row">
                <button aria-expanded=move || is_asked.get().to_string() on:click=move |_| asked.set(id.clone().filter(|_| !is_asked.get()))>
                    {name}
                </button>
            </th>
            {cells}
        </tr>
    }
}

/// Writes every sum in the table in the unit that suits the budgets: 0.87 M beside 4.2 M.
#[derive(Clone, Copy)]
struct Sums(f64, &'static str);

impl Sums {
    fn of(scenario: &Scenario) -> Self {
        let (divisor, suffix) =
            magnitude(scenario.budget.iter().map(|budget| budget.0).fold(0.0, f64::max));
        Self(divisor, suffix)
    }

    fn write(self, amount: Money, digits: i32) -> String {
        let Self(divisor, suffix) = self;
        significant(amount.0 / divisor, digits) + if amount == Money::ZERO { "" } else { suffix }
    }
}

fn totals(years: &[Year], chosen: &Chosen) -> impl IntoView + use<> {
    let (sums, co2) = (Sums::of(chosen.scenario()), chosen.plan.co2);
    let cell = |amount: String, against: Option<String>, fill: f64| {
        view! {
            <td class:metered=against.is_some() style=("--share", fill.clamp(0.0, 1.0).to_string())>
                <b>{amount}</b> " " <span>{against.clone()}</span>
            </td>
        }
    };
    let spent = years.iter().map(|year| {
        let fill = if year.available.0 > 0.0 { year.spent / year.available } else { 0.0 };
        cell(sums.write(year.spent, 3), Some(format!("of {}", sums.write(year.available, 3))), fill)
    });
    let cut = years.iter().map(|year| {
        let goal = Some(year.goal).filter(|&goal| goal > Tonnes::ZERO);
        let against = goal.map(|goal| format!("goal {}", significant(goal.0, 3)));
        cell(significant(year.cut.0, 3), against, goal.map_or(0.0, |goal| year.cut / goal))
    });
    let in_all = years.iter().map(|year| year.spent).sum();
    view! {
        <tr>
            <th scope="row">"Spent of budget"</th>
            {spent.collect_view()}
            <td class="total"><b>{sums.write(in_all, 4)}</b></td>
            <td class="total"></td>
        </tr>
        <tr>
            <th scope="row">"CO₂ cut, t"</th>
            {cut.collect_view()}
            <td class="total"></td>
            <td class="total"><b>{significant(co2.0, 3)}</b></td>
        </tr>
    }
}

/// By start and then by finish, with the projects that are left out last.
fn rows(chosen: &Chosen, limit: usize) -> Vec<Row> {
    let scenario = chosen.scenario();
    let mut builds: Vec<_> =
        chosen.plan.schedule.by_project(scenario).into_iter().zip(&scenario.projects).collect();
    builds.sort_by_key(|(build, _)| {
        build.map_or((usize::MAX, 0), |build| (build.start, build.finish()))
    });
    let rows = builds.into_iter().take(limit).map(|(build, project)| {
        let why = if project.status == Status::Excluded { "Excluded" } else { "Left out" };
        Row {
            id: project.id.clone(),
            name: project.name.clone(),
            steer: chosen.solved.what_if.steer(&project.id).map(|_| "steered"),
            cells: build.map_or(Cells::LeftOut { columns: scenario.years() + 2, why }, |build| {
                built(scenario, build)
            }),
        }
    });
    rows.collect()
}

fn built(scenario: &Scenario, build: Build) -> Cells {
    let (project, capital) = (&scenario.projects[build.project], build.capital(scenario));
    let sums = Sums::of(scenario);
    let mut years = vec![None; scenario.years()];
    for (year, ratio) in build.years() {
        let units = (ratio * f64::from(project.units)).round() as usize;
        let units = (project.separable && project.units > 1).then(|| count(units, "unit"));
        let money = sums.write(capital * ratio, 3);
        years[year] = Some(Share { year: scenario.year_label(year), ratio, money, units });
    }
    Cells::Built {
        years,
        cost: sums.write(capital, 4),
        cut: significant(build.worth(scenario).1.0, 3),
    }
}

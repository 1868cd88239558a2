//! What is written reads back the same.

use std::io::Cursor;

use calamine::{Data, DataType, Reader, Xlsx};
use proptest::prelude::*;
use serde_json::json;

use super::{Plans, csv, workbook};
use crate::io;
use crate::io::sheet::{BudgetOverride, Choices, read};
use crate::model::{Plan, Scenario, ScenarioSpec, Schedule};
use crate::testing::{any_pathway, any_schedule, case, scenario, seeded};

fn reread(bytes: &[u8], choices: &Choices) -> ScenarioSpec {
    let reading = read(bytes, choices).unwrap();
    assert_eq!((&reading.unreadable, &reading.doubts), (&vec![], &vec![]));
    let file = reading.scenario.as_ref().unwrap_or_else(|| panic!("{reading:?}"));
    io::scenario::read(file.as_bytes()).unwrap().spec
}

fn assert_round_trips(scenario: &Scenario) {
    let (spec, idle) = (&scenario.spec, Plan::new(scenario, Schedule::default()));
    let plans = Plans {
        front: std::slice::from_ref(&idle),
        chosen: &idle,
        title: "Cheapest",
        what_if: &[],
        seed: 1,
        no_regret: None,
    };
    assert_eq!(&reread(&workbook(scenario, Some(plans)).unwrap(), &Choices::default()), spec);
    let (amounts, first_year) = (spec.annual_budget.clone(), Some(spec.first_year));
    let choices = Choices {
        budget: BudgetOverride { amounts, first_year, ..BudgetOverride::default() },
        all_columns: true,
        ..Choices::default()
    };
    // A list alone has no carriers or capacities for its projects to name.
    if spec.carriers.is_empty() && spec.capacities.is_empty() {
        assert_eq!(reread(&csv::projects(spec), &choices).projects, spec.projects);
    }
}

proptest! {
    #![proptest_config(seeded(20))]
    #[test]
    fn a_scenario_survives_a_round_trip(scenario in any_pathway(6, 4)) {
        assert_round_trips(&scenario);
    }
}

#[test]
fn awkward_text_and_figures_survive_a_round_trip() {
    let names =
        ["=1+1", "+A1", "-2", "@SUM(A1)", "'=x", "Total", "Budget", "007", "a\n\"b\", c", "岸电"];
    let project = |(index, name)| {
        json!({"id": name, "name": name, "unit_cost": 1.234, "unit_co2": -0.1 - 0.2,
               "after": if index == 3 { vec!["007", "=1+1", "a;b"] } else { vec![] }})
    };
    let projects: Vec<_> = names.iter().chain(&["a;b"]).enumerate().map(project).collect();
    assert_round_trips(&scenario(&json!({
        "format": 1, "name": "Year", "notes": " two\nlines ", "currency": "k€", "first_year": -1,
        "annual_budget": [1.125, 0], "annual_co2_goal": [0, 1, 0], "horizon_years": 4,
        "discount_rate": 0.03125, "one_of": [["Total", "a;b"], ["007"]], "projects": projects,
    })));
}

/// The rows of a sheet from its header on, with 0 for each cell that is no number.
fn figures(book: &[u8], sheet: &str) -> Vec<(String, Vec<f64>)> {
    let range = Xlsx::new(Cursor::new(book)).unwrap().worksheet_range(sheet).unwrap();
    let row = |cells: &[Data]| {
        (
            cells[0].to_string(),
            cells[1..].iter().map(|cell| cell.get_float().unwrap_or(0.0)).collect(),
        )
    };
    range.rows().skip(4).map(row).collect()
}

proptest! {
    #![proptest_config(seeded(8))]
    #[test]
    fn the_plans_sheets_add_up_as_shown(scenario in any_pathway(6, 4), seed: u64) {
        let plan = Plan::new(&scenario, any_schedule(&scenario, seed));

        let plans = Plans { front: &[], chosen: &plan, title: "Mine", what_if: &[], seed: 1, no_regret: None };
        let book = workbook(&scenario, Some(plans)).unwrap();
        let is_near = |a: f64, b: f64| (a - b).abs() < 1e-9;
        let (spending, years) = (figures(&book, "Spending"), figures(&book, "Years"));
        let (projects, totals) = spending.split_at(plan.schedule.builds().len());
        for (_, row) in projects.iter().chain(&totals[..1]) {
            let (whole, parts) = row.split_last().unwrap();
            prop_assert!(is_near(parts.iter().sum(), *whole) && is_near(whole * 100.0, (whole * 100.0).round()));
        }
        for (year, &spent) in totals[0].1[..scenario.years()].iter().enumerate() {
            prop_assert!(is_near(projects.iter().map(|row| row.1[year]).sum(), spent));
            prop_assert_eq!(years[year].1[1], spent);
        }
        let cost = years.iter().find(|row| row.0 == "The plan's cost").unwrap().1[0];
        prop_assert!((cost - plan.cost.0).abs() <= 0.5);
    }
}

#[test]
fn a_what_if_says_so_on_each_of_the_plans_sheets() {
    let scenario = case("port-8");
    let (idle, what_if) =
        (Plan::new(&scenario, Schedule::default()), ["Budget at 120%".to_owned()]);
    let plans = Plans {
        front: &[],
        chosen: &idle,
        title: "Mine",
        what_if: &what_if,
        seed: 1,
        no_regret: None,
    };
    let mut book = Xlsx::new(Cursor::new(workbook(&scenario, Some(plans)).unwrap())).unwrap();
    for sheet in ["Plan", "Spending", "Years", "Front"] {
        let warning = book.worksheet_range(sheet).unwrap()[(2, 0)].to_string();
        assert!(warning.starts_with("This is a what-if: Budget at 120%."), "{sheet}");
    }
}

#[test]
fn csv_text_cannot_run_as_a_formula() {
    let file = json!({"format": 1, "annual_budget": [1],
        "projects": [{"id": "@A", "name": "=1+1", "unit_cost": 1, "unit_co2": -2}]});
    let text = String::from_utf8(csv::projects(&scenario(&file).spec)).unwrap();
    assert_eq!(text.lines().nth(1), Some("'@A,'=1+1,1,no,1,-2,,,,optional"));
}

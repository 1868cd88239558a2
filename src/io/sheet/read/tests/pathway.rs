//! The columns that only a scenario of format 2 can hold.

use super::*;
use crate::model::{GrantSpec, Series, Uncertainty};

fn in_full(text: &str, answers: Vec<ImportAnswer>) -> Reading {
    read(text.as_bytes(), &Choices { all_columns: true, answers, ..budgeted() }).unwrap()
}

fn first(text: &str) -> ProjectSpec {
    spec(&in_full(text, vec![])).projects.swap_remove(0)
}

#[test]
fn energy_becomes_carriers_once_every_factor_is_known() {
    let text = "Name,Cost,Electricity saved (kWh/yr),Gas saved (therms/yr),Diesel saved (litres/yr),Total energy saved (MWh/yr)\nA,9000,-2000,1000,500,32";
    assert_eq!(in_full(text, vec![]).missing, [Missing::Factor]);
    let spec = spec(&in_full(text, vec![ImportAnswer::Factor("grid".into(), 0.4)]));
    let saved = [("grid", -2.0), ("gas", 29.307_107), ("diesel", 0.5)]
        .map(|(id, amount)| (id.to_owned(), amount));
    assert_eq!(spec.projects[0].unit_energy_saved, saved);
    assert_eq!(spec.carriers[0].co2, Series::Flat(0.4));
}

#[test]
fn the_sheet_may_give_each_rows_fuel_and_its_factor_and_price() {
    let text = "Electricity factor,0.25,kgCO2e/kWh\nElectricity price,0.2,€/kWh\n\nName,Cost,Fuel,Annual saving (kWh)\nA,9000,Electricity,8000";
    let spec = spec(&in_full(text, vec![]));
    assert_eq!(spec.projects[0].unit_energy_saved, [("grid".into(), 8.0)]);
    assert_eq!(
        [&spec.carriers[0].co2, &spec.carriers[0].price],
        [&Series::Flat(0.25), &Series::Flat(200.0)]
    );
}

#[test]
fn co2_and_energy_never_both_count() {
    let text = "Name,Cost,CO2 cut (t/yr),Gas saved (MWh/yr)\nA,9000,3.6,20";
    let counted = |answers| {
        let p = spec(&in_full(text, answers)).projects.swap_remove(0);
        (p.unit_co2, p.unit_energy_saved.len())
    };
    assert_eq!(
        [counted(vec![]), counted(vec![ImportAnswer::CountEnergy(true)])],
        [(3.6, 0), (0.0, 1)]
    );
    assert_eq!(spec(&reading(text)).format(), 1);
}

#[test]
fn a_grant_is_a_share_or_a_sum_and_is_not_taken_off_twice() {
    let grant =
        |columns, cells| first(&format!("Name,CO2 cut (t/yr),{columns}\nA,30,{cells}")).grant;
    let quarter = |finish_by| Some(GrantSpec { share: 0.25, finish_by });
    assert_eq!(grant("Cost,Grant (%)", "80000,25"), quarter(None));
    assert_eq!(grant("Cost (€k),Subsidy,Grant deadline", "80,20,2030"), quarter(Some(2030)));
    assert_eq!(grant("Cost after grant,Grant (€)", "60000,20000"), None);
}

#[test]
fn the_cost_by_year_is_the_phasing() {
    for (total, sum) in [("", ""), (",Total cost", ",1000")] {
        let p = first(&format!(
            "Name,CO2 cut (t/yr),Cost 2027,Cost 2028,Cost 2029{total}\nA,1,0,400,600{sum}"
        ));
        assert_eq!((p.unit_cost, p.phasing), (1000.0, vec![0.4, 0.6]));
    }
}

#[test]
fn ranges_come_from_low_and_high_a_margin_or_a_confidence() {
    let ranges = |columns, cells| {
        let p = first(&format!("Name,Cost,{columns}\nA,1000,{cells}"));
        [p.cost_range, p.effect_range]
            .map(|range| range.map(|Uncertainty { low, high }| (low, high)))
    };
    assert_eq!(
        ranges("Low,High,CO2 cut (t/yr),CO2 cut min", "900,1500,2,1"),
        [Some((-0.1, 0.5)), Some((-0.5, 0.0))]
    );
    assert_eq!(
        ranges("± %,CO2 cut (t/yr),CO2 uncertainty", "20,2,±30%"),
        [Some((-0.2, 0.2)), Some((-0.3, 0.3))]
    );
    let rough = crate::risk::EstimateClass::ALL[0].cost_range;
    assert_eq!(ranges("CO2 cut (t/yr),Confidence", "2,Low"), [Some((rough.low, rough.high)), None]);
    assert_eq!(ranges("CO2 cut (t/yr),Confidence", "2,80%"), [None, None]);
}

#[test]
fn categories_and_notes_are_kept_and_any_column_can_join_the_notes() {
    let text = "Name,Sector,Cost,CO2 cut (t/yr),Owner,Comments\nA,Fleet,9000,3,Estates,Quote due";
    assert_eq!([first(text).category, first(text).notes], ["Fleet", "Quote due"]);
    let owner = ImportAnswer::Use(
        ColumnAddress { table: 0, index: 4 }.into(),
        Some(Meaning::Field(Field::Notes)),
    );
    assert_eq!(
        spec(&in_full(text, vec![owner])).projects[0].notes,
        "Owner: Estates\nComments: Quote due"
    );
}

//! The figures of a sheet are checked against each other.

use super::*;

fn names(text: &str) -> Vec<String> {
    projects(text).into_iter().map(|project| project.name).collect()
}

#[test]
fn rows_that_add_up_their_neighbours_are_subtotals() {
    let text = "Name;Cost;CO2 cut (t/yr)\nLamps;1.200;4\nPumps;800;3\nPlant;2.000;7\n\
                Vans;9.000;2\nCars;500;1,5\nFleet;9.500;3,5\nProgramme;11.500;10,5";
    assert_eq!(names(text), ["Lamps", "Pumps", "Vans", "Cars"]);
    assert_eq!(figures(text, &answered(ImportAnswer::KeepSumRows(true))).len(), 7);
}

#[test]
fn rows_that_add_up_by_chance_stay() {
    assert_eq!(names("Name,Cost,CO2\nA,1000,1\nB,2000,2\nC,3000,3"), ["A", "B", "C"]);
    assert_eq!(names("Name,Cost,CO2\nA,1000,1\nB,2000,4\nC,3000,5\nD,7000,2\nE,900,9").len(), 5);
}

#[test]
fn each_table_has_its_own_columns_and_scales() {
    let text = "Buildings\nNo.,Name,Cost (£k),CO2 cut (t/yr)\n1,Lamps,12,4\n\nFleet\nNo.,Name,CO2 cut (kg/yr),Cost (£)\n1,Vans,3000,9000\n\n\
                Assumptions\nFuel,Price (£/kWh),CO2 factor (kg/kWh)\nGas,0.06,0.18";
    assert_eq!(figures(text, &budgeted()), [(12e3, 4.0), (9e3, 3.0)]);
}

#[test]
fn a_summary_of_the_list_is_not_more_projects() {
    let text = "Name,Cost,CO2 cut (t/yr)\nLamps,1200,4\nPumps,900,3\nVans,5000,2\n\nMeasure,Total cost,CO2 cut (t/yr)\nPlant,2100,7\nFleet,5000,2";
    assert_eq!(names(text), ["Lamps", "Pumps", "Vans"]);
}

#[test]
fn section_titles_and_taxes_are_passed_over() {
    assert_eq!(
        names("Name,Cost,CO2\nBuildings,,\nLamps,1200,4\nFleet,,\nVans,5000,2\nVAT 20%,1240,"),
        ["Lamps", "Vans"]
    );
}

#[test]
fn the_price_of_a_tonne_decides_between_readings_or_raises_a_doubt() {
    assert_eq!(figures("Name,Cost ($),CO2 cut (MT/yr)\nA,85000,44", &budgeted()), [(85e3, 44.0)]);
    assert_eq!(figures("Name,Cost ($bn),CO2 cut (Mt/yr)\nA,85,44", &budgeted()), [(85e9, 44e6)]);
    let text = "Name,Cost (€),CO2 cut a year\nA,12000,40000";
    let [doubt] = &reading(text).doubts[..] else { panic!() };
    assert!(doubt.question.contains("0.3"), "{doubt:?}");
    let in_kg = answered(doubt.options[1].0.clone());
    assert_eq!(figures(text, &in_kg), [(12e3, 40.0)]);
    assert!(read(text.as_bytes(), &in_kg).unwrap().doubts[0].settled);
}

#[test]
fn the_figures_suggest_whether_a_saving_is_for_one_unit() {
    let [p] =
        &projects("Name,Qty,Unit cost,Annual saving,CO2 cut a year\nLamps,400,85,9000,14")[..]
    else {
        panic!()
    };
    assert_eq!([p.unit_cost, p.unit_annual_saving, p.unit_co2], [85.0, 22.5, 0.035]);
}

#[test]
fn one_column_shows_the_decimal_mark_for_the_others() {
    let text = "Name\tCost\tAnnual saving\tCO2 cut (t/yr)\nA\t£1,400,000\t£38,000\t300";
    assert_eq!((reading(text).doubts, projects(text)[0].unit_annual_saving), (vec![], 38e3));
}

#[test]
fn a_doubt_about_columns_stays_on_show_once_it_is_answered() {
    let text = "Name,Gross cost,Net cost,CO2 cut (t/yr)\nA,9000,7000,3";
    let net = answered(reading(text).doubts[0].options[1].0.clone());
    assert_eq!(figures(text, &net), [(7e3, 3.0)]);
    assert_eq!(read(text.as_bytes(), &net).unwrap().doubts[0].taken, 1);
}

#[test]
fn projects_may_be_in_columns() {
    let text =
        "Options\n,Fabric,Heat pump\nCapital cost (£k),1250,2300\nCarbon saving (t/yr),96,410";
    assert_eq!(names(text), ["Fabric", "Heat pump"]);
    assert_eq!(figures(text, &budgeted()), [(125e4, 96.0), (23e5, 410.0)]);
}

#[test]
fn a_total_that_is_more_than_its_years_is_taken_with_a_doubt() {
    let text = "Name,2027,2028,Total,CO2 cut (t/yr)\nA,2000,3000,9000,3";
    assert_eq!((figures(text, &budgeted()), reading(text).doubts.len()), (vec![(9e3, 3.0)], 1));
}

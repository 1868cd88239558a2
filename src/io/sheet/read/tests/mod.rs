//! Sheets as planners make them, each with the scenario that it means.

mod any_layout;
mod cross_checks;
mod pathway;
mod units;

use super::read;
use crate::io;
use crate::io::cell::Mark;
use crate::io::sheet::{
    AmountBasis, BudgetOverride, CellEdit, Choices, Co2Period, ColumnAddress, ImportAnswer,
    Meaning, Missing, Reading, cell_name,
};
use crate::model::{Field, ProjectSpec, ScenarioSpec, Status};
use crate::testing::case;

fn budgeted() -> Choices {
    let budget =
        BudgetOverride { amounts: vec![100.0], years: Some(5), ..BudgetOverride::default() };
    Choices { budget, ..Choices::default() }
}

fn answered(answer: ImportAnswer) -> Choices {
    Choices { answers: vec![answer], ..budgeted() }
}

fn reading(text: &str) -> Reading {
    read(text.as_bytes(), &budgeted()).unwrap()
}

fn spec(reading: &Reading) -> ScenarioSpec {
    let file = reading.scenario.as_ref().unwrap_or_else(|| panic!("{reading:?}"));
    io::scenario::read(file.as_bytes()).unwrap().spec
}

/// Each project's cost and CO2, from a sheet whose every row is readable.
fn figures(text: &str, choices: &Choices) -> Vec<(f64, f64)> {
    let reading = read(text.as_bytes(), choices).unwrap();
    assert_eq!(reading.unreadable, []);
    spec(&reading).projects.iter().map(|p| (p.unit_cost, p.unit_co2)).collect()
}

fn projects(text: &str) -> Vec<ProjectSpec> {
    let reading = reading(text);
    assert_eq!(reading.unreadable, [], "{text}");
    spec(&reading).projects
}

/// Each fault's cell, or its row, with its cause.
fn faults(reading: &Reading) -> Vec<String> {
    let rows = reading.unreadable.iter();
    let faults = rows.flat_map(|row| row.faults.iter().map(|fault| (row.row, fault)));
    faults
        .map(|(row, fault)| match &fault.cell {
            Some((column, _)) => format!("{}: {}", cell_name(row, *column), fault.cause),
            None => format!("{row}: {}", fault.cause),
        })
        .collect()
}

#[test]
fn the_port_list_reads_the_same_under_other_headers() {
    let clean = include_str!("../../../../../tests/sheets/port-8-clean.csv");
    let (_, rows) = clean.split_once('\n').unwrap();
    let headers = [
        "Ref,Works,Qty,Divisible or not,Cost each with 13% VAT,tCO2e/yr each,\
         Duration,Speed-up saving,Depends on,Priority",
        "#,Title,Number,Can be split?,Price per unit,Annual abatement per unit,Max years,\
         Saving per year faster,Prerequisites,Mandatory",
        "Nr.,Maßnahme,Anzahl,Teilbar,Stückkosten (EUR),CO2-Einsparung je Einheit (t/a),\
         Max. Bauzeit (Jahre),Einsparung je Jahr Verkürzung,Vorgänger,Status",
        "N°,Projet,Nombre,Divisible,Coût unitaire,Réduction CO2 par unité (t/an),Durée max,\
         Économie par année gagnée,Prédécesseurs,Statut",
        "Código,Nombre,Cantidad,Divisible,Coste unitario,Reducción anual de CO2 por unidad,\
         Plazo máximo,Ahorro por año adelantado,Predecesores,Estado",
        "Nr,Maatregel,Aantal,Deelbaar,Kosten per stuk,CO2-reductie per stuk per jaar,Bouwtijd,\
         Besparing per jaar sneller,Voorganger,Status",
        "序号,项目,数量（台）,是否可拆分,单价（元）,单台年减碳量（吨）,工期,提前一年节约（元）,紧前项目,是否必选",
        "ID,NAME,UNITS,SEPARABLE,UnitCost,unitCO2PerYear,maxYears,unitSpeedupSaving,AFTER,STATUS",
        ",,,,Per unit,,,,,\nNo.,Project,Units,Separable,Cost,CO2 cut (t/yr),Max years,Saving if faster,After,Status",
        "No.,Project,Quantity,Separable,Unit cost,CO2 per unit,Longest,Speed-up,After,Status\n\
         ,,,,(CNY),(t/yr),(years),(CNY),,",
    ];
    for header in headers {
        assert_eq!(
            projects(&format!("{header}\n{rows}")),
            case("port-8").spec.projects,
            "{header}"
        );
    }
}

#[test]
fn a_bare_list_lacks_only_its_budget() {
    let text = "Name,Cost,CO2 a year\nSolar,40,5\nWind,60,9\n";
    let bare = read(text.as_bytes(), &Choices::default()).unwrap();
    assert_eq!((bare.projects, bare.missing, bare.doubts), (2, vec![Missing::Budget], vec![]));
    assert_eq!(spec(&reading(text)).annual_budget, [100.0; 5]);
}

#[test]
fn any_common_separator_and_line_end_reads_the_same() {
    let texts = [
        "Name;Cost;CO2\r\nSolar, roof;1200,5;2\r\n",
        "sep=|\nName|Cost|CO2\nSolar, roof|1200.5|2",
        "Name\tCost\tCO2\rSolar, roof\t1,200.50\t2\r",
        "Name, Cost, CO2\n\"Solar, roof\", \"1,200.5\", 2\n",
        "| Name | Cost | CO2 |\n|---|--:|--:|\n| Solar, roof | 1200.5 | 2 |\n",
    ];
    for text in texts {
        let [project] = &projects(text)[..] else { panic!("{text}") };
        assert_eq!((&*project.name, project.unit_cost), ("Solar, roof", 1200.5), "{text}");
    }
}

#[test]
fn legacy_encodings_are_told_apart_and_reported() {
    let text = "Name;Cost;CO2 a year\nGrößere Wärmepumpe;5000 €;2\n";
    let western = read(&encoding_rs::WINDOWS_1252.encode(text).0, &budgeted()).unwrap();
    assert_eq!(spec(&western).projects[0].name, "Größere Wärmepumpe");
    assert_eq!(western.doubts.len(), 1);
    let chinese = encoding_rs::GBK.encode("Name,Cost,CO2\nLED照明,5,2\n").0;
    assert_eq!(spec(&read(&chinese, &budgeted()).unwrap()).projects[0].name, "LED照明");
    let unmarked: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
    assert_eq!(read(&unmarked, &budgeted()).unwrap().scenario, western.scenario);
}

#[test]
fn a_damaged_byte_in_utf8_is_reported_and_not_taken_for_another_encoding() {
    let bytes = ["Name,Cost,CO2\nÉté à la forêt,1,1\n".as_bytes(), b"B\xff,1,1"].concat();
    assert_eq!(read(&bytes, &budgeted()).unwrap_err().cause, "line 3 is not valid UTF-8");
}

#[test]
fn a_row_of_units_belongs_to_the_header() {
    assert_eq!(figures("Name,Cost (€),CO2 (t)\n,€,t\nA,1,2", &budgeted()), [(1.0, 2.0)]);
}

#[test]
fn a_figure_that_could_be_either_is_a_doubt_unless_its_column_settles_it() {
    let text = "Name\tCost\tCO2 a year\nSolar\t1,200\t0\n";
    assert_eq!(reading(text).doubts[0].question, "What is the figure \"1,200\" in cell B2?");
    assert_eq!(figures(text, &budgeted()), [(1200.0, 0.0)]);
    assert_eq!(figures(text, &answered(ImportAnswer::Decimal(Mark::Comma))), [(1.2, 0.0)]);
    let settled = format!("{text}Wind\t0,5\t0\n");
    assert_eq!(reading(&settled).doubts, []);
    assert_eq!(figures(&settled, &budgeted()), [(1.2, 0.0), (0.5, 0.0)]);
}

#[test]
fn totals_and_lifetimes_become_figures_for_one_unit_and_year() {
    let stated = "Name,Qty,Total cost (k€),Total lifetime CO2 (kg),Life\nLamps,40,2,8000,10\n";
    assert_eq!(figures(stated, &budgeted()), [(50.0, 0.02)]);
    let vague = "Name,Qty,Cost,CO2\nLamps,4,2000,8\n";
    assert_eq!(reading(vague).doubts.len(), 3);
    assert_eq!(
        figures(vague, &answered(ImportAnswer::CostPer(AmountBasis::Project))),
        [(500.0, 2.0)]
    );
    let lifetime = answered(ImportAnswer::Co2Over(Co2Period::Lifetime));
    assert_eq!(read(vague.as_bytes(), &lifetime).unwrap().missing, [Missing::Life]);
    assert_eq!(figures(vague, &Choices { life_years: Some(8), ..lifetime }), [(2000.0, 1.0)]);
}

#[test]
fn scale_comes_from_the_cell_then_the_header_then_a_note() {
    let text = "Name,Cost (£000),CO2 (kt/yr)\nA,1.5,0.2\nB,£2M,850 kg\n";
    assert_eq!(figures(text, &budgeted()), [(1500.0, 200.0), (2e6, 0.85)]);
    for (note, cost) in
        [("单位：万元", 7e4), ("All figures in £m", 7e6), ("A £5m programme in all", 7.0)]
    {
        assert_eq!(figures(&format!("{note}\nName,Cost,CO2\nA,7,1"), &budgeted()), [(cost, 1.0)]);
    }
}

#[test]
fn a_column_of_negative_changes_is_taken_for_cuts_and_said_so() {
    let text = "Name,Cost,Change in emissions (t/yr)\nA,1,(40)\nB,2,-5\n";
    assert_eq!(figures(text, &budgeted()), [(1.0, 40.0), (2.0, 5.0)]);
    assert_eq!(figures(text, &answered(ImportAnswer::CutsAreNegative(false)))[0], (1.0, -40.0));
}

#[test]
fn titles_totals_notes_and_repeated_headers_are_passed_over() {
    let text = "```\nGreen projects: cost and CO2\n\n\
        ID,Name,Cost,CO2\n,Buildings,,\n1,Total retrofit,10,1\n\
        2,Solar,20,2\n,Buildings total,30,3\n\nID,Name,Cost,CO2\n3,Vans,5,1\n,Subtotal fleet,5,1\n\
        ,,35,4\nTOTAL,,35,4\nSource: our own estimates,,,\n";
    let names: Vec<String> = projects(text).into_iter().map(|project| project.name).collect();
    assert_eq!(names, ["Total retrofit", "Solar", "Vans"]);
    assert_eq!(reading(text).notes[0].text, "Rows 8, 12, 13 and 14 are passed over as totals");
    assert_eq!(spec(&reading(text)).name, "Green projects: cost and CO2");
}

#[test]
fn each_unreadable_row_is_listed_with_its_cell_and_reason() {
    let text = "ID,Name,Cost,CO2,After\nA,Sound,$1,1,\n\nB,Blank,,1,\nC,Vague,tbc,#REF!,\n\
        D,Waits,1,1,B\nA,Twin,1,1,\nE,Negative,-5,1,\nF,Lost,1,1,Z\nG,Euros,€5,1,\nH,Split,1,200,1,\n";
    let expected = [
        "C4: the cost is blank",
        "C5: \"tbc\" is not an amount",
        "D5: the cell shows the error \"#REF!\"",
        "E6: it waits for the project in row 4, which cannot be read",
        "A7: the id \"A\" is already used in row 2",
        "C8: -5 is negative",
        "E9: no project has the id or name \"Z\"",
        "C10: \"€5\" is in EUR, and the list in $",
        "11: it has 6 cells, and the header has 5",
    ];
    assert_eq!(faults(&reading(text)), expected);
    let edits = vec![CellEdit { row: 4, column: 2, text: "3".into() }];
    assert_eq!(read(text.as_bytes(), &Choices { edits, ..budgeted() }).unwrap().projects, 3);
}

#[test]
fn a_name_without_figures_is_not_taken_for_a_note() {
    let reading = reading("Name,Cost,CO2\nSolar,1,1\nWind,,\n");
    assert_eq!(faults(&reading), ["B3: the cost is blank", "C3: the CO₂ cut is blank"]);
}

#[test]
fn links_go_by_id_or_by_name() {
    let text = "Name;Cost;CO2;Depends on\nCables, ducts;1;0;-\nGrid;1;0;none\n\
        Berth;1;5;cables, ducts\nCrane;1;5;Grid and Berth\n";
    let links: Vec<Vec<String>> = projects(text).into_iter().map(|p| p.after).collect();
    assert_eq!(links, [vec![], vec![], vec!["P1"], vec!["P2", "P3"]]);
}

#[test]
fn the_other_columns_keep_their_sense() {
    let text = "Name,Cost,CO2,Mandatory?,Inseparable,Build time (months),Deadline,Annual saving,Opex,\
        Alternative group\nA,1,1,yes,no,18,2029/30,50,20,heat\nB,1,1,no,yes,12,,,5,Heat\n";
    let spec = spec(&reading(text));
    let row = |p: &ProjectSpec| {
        (p.status, p.separable, p.max_years, p.latest_finish, p.unit_annual_saving)
    };
    assert_eq!(row(&spec.projects[0]), (Status::Required, true, Some(2), Some(2029), 30.0));
    assert_eq!(row(&spec.projects[1]), (Status::Optional, false, Some(1), None, -5.0));
    assert_eq!((spec.first_year, spec.one_of), (2029, vec![vec!["P1".to_owned(), "P2".into()]]));
}

#[test]
fn a_column_whose_cells_belie_its_header_is_not_used() {
    let reading = reading("Name,Cost,CO2,Status,Units\nA,1,1,In progress,kWh\nB,1,1,Idea,litres\n");
    let unused = reading.columns.iter().filter(|column| column.meaning.is_none());
    assert_eq!(unused.map(|column| &*column.header).collect::<Vec<_>>(), ["Status", "Units"]);
    assert_eq!((reading.projects, reading.notes.len()), (2, 2));
}

#[test]
fn columns_without_a_known_header_are_asked_for() {
    let text = "Solar\t40\t5\nWind\t60\t9\n";
    assert_eq!(reading(text).missing, [Field::UnitCost, Field::UnitCo2].map(Missing::Column));
    let give =
        |index, meaning| ImportAnswer::Use(ColumnAddress { table: 0, index }.into(), Some(meaning));
    let answers = vec![give(1, Meaning::COST), give(2, Meaning::CO2)];
    assert_eq!(figures(text, &Choices { answers, ..budgeted() }), [(40.0, 5.0), (60.0, 9.0)]);
}

#[test]
fn a_budget_beside_the_list_is_read() {
    let text = "Year,2027,2028\nBudget (k€),50,60\nDiscount rate,4%\n\nName,Cost,CO2\nA,1,1\n";
    let spec = spec(&read(text.as_bytes(), &Choices::default()).unwrap());
    assert_eq!(
        (spec.first_year, spec.annual_budget, spec.discount_rate),
        (2027, vec![5e4, 6e4], 0.04)
    );
}

#[test]
fn a_quotation_mark_that_never_closes_does_not_swallow_rows_unseen() {
    let mistake = read(b"Name,Cost,CO2,Notes\nA,1,1,\"see\nB,1,1,\n", &budgeted()).unwrap_err();
    assert!(mistake.to_string().starts_with("Row 2: a quotation mark"), "{mistake}");
}

//! Spreadsheets on the command line.

use std::io::{Cursor, Write};

use rust_xlsxwriter::{ExcelDateTime, Format, Formula, Workbook, Worksheet};
use serde_json::{Value, json};
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::run::{assert_mentions, command};

const BUDGET: [&str; 4] = ["--budget", "58M", "--years", "5"];
const PORT: &[u8] = include_bytes!("../../examples/port-8.json");

/// A run whose output may be a workbook.
struct Run {
    status: i32,
    out: Vec<u8>,
    said: String,
}

impl Run {
    fn json(&self) -> Value {
        assert_eq!(self.status, 0, "{}", self.said);
        serde_json::from_slice(&self.out).unwrap()
    }

    #[track_caller]
    fn assert_refused(&self, cause: &str) {
        assert_eq!((self.status, self.out.len()), (2, 0), "{}", self.said);
        assert!(self.said.contains(cause), "{}", self.said);
    }
}

fn convert(file: &[u8], flags: &[&str]) -> Run {
    let mut saved = tempfile::NamedTempFile::new().unwrap();
    saved.write_all(file).unwrap();
    let output = command().arg("convert").arg(saved.path()).args(flags).output().unwrap();
    let said = String::from_utf8(output.stderr).unwrap();
    Run { status: output.status.code().unwrap(), out: output.stdout, said }
}

/// A workbook with a header and one sound project, and whatever `more` adds.
fn workbook(more: impl FnOnce(&mut Worksheet)) -> Vec<u8> {
    let mut book = Workbook::new();
    let sheet = book.add_worksheet();
    sheet.write_row(0, 0, ["Name", "Cost", "CO2 a year", "Deadline"]).unwrap();
    sheet.write(1, 0, "Solar").unwrap().write_row(1, 1, [1.234, 5.0]).unwrap();
    more(sheet);
    book.save_to_buffer().unwrap()
}

fn zipped(parts: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    let plain = SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    for (name, bytes) in parts {
        zip.start_file(*name, plain).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

#[test]
fn every_sample_reads_as_the_projects_of_the_port() {
    let port = convert(PORT, &[]).json();
    let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/sheets")).unwrap();
    let paths = folder.map(|entry| entry.unwrap().path());
    let samples: Vec<_> = paths.filter(|path| path.to_string_lossy().contains("port-8-")).collect();
    assert_eq!(samples.len(), 8);
    for path in samples {
        let scenario = convert(&std::fs::read(&path).unwrap(), &BUDGET).json();
        assert_eq!(scenario["projects"], port["projects"], "{path:?}");
        assert_eq!(scenario["annual_budget"], port["annual_budget"]);
    }
}

/// `expected.json` has, for each file, the fields that matter or words that its refusal must have.
#[test]
fn awkward_sheets_are_read_right_or_refused_with_their_cause() {
    let file = |name: &str| {
        std::fs::read(format!("{}/tests/sheets/awkward/{name}", env!("CARGO_MANIFEST_DIR")))
            .unwrap()
    };
    let defaults = json!({"unit_annual_saving": 0, "min_years": 1});
    let expected: serde_json::Map<String, Value> =
        serde_json::from_slice(&file("expected.json")).unwrap();
    for (name, right) in expected {
        let run = convert(&file(&name), &BUDGET);
        if let Some(cause) = right["refused_with"].as_str() {
            run.assert_refused(cause);
            continue;
        }
        let read = run.json();
        let [projects, wanted] =
            [&read, &right].map(|scenario| scenario["projects"].as_array().unwrap());
        assert_eq!(projects.len(), wanted.len(), "{name}");
        for (got, right) in projects.iter().zip(wanted).chain([(&read, &right)]) {
            for (key, value) in
                right.as_object().unwrap().iter().filter(|(key, _)| *key != "projects")
            {
                let got = got.get(key).unwrap_or(&defaults[key]);
                let is_near = got
                    .as_f64()
                    .zip(value.as_f64())
                    .is_some_and(|(a, b)| (a - b).abs() <= 1e-6 * b.abs());
                assert!(is_near || got == value, "{name}: {key} is {got}, not {value}");
            }
        }
    }
}

#[test]
fn each_column_is_shown_with_one_worked_cell() {
    let run =
        convert(b"Technology,Sector,CapEx (INR Cr),CO2 saved (t/yr)\nLamps,Port,1.2,40\n", &BUDGET);
    assert_mentions(
        &run.said,
        &["C \"CapEx (INR Cr)\": cost, 1.2 → 12,000,000 INR", "--horizon 20"],
    );
}

#[test]
fn columns_of_format_2_are_named_and_taken_only_with_their_flag() {
    let list = b"Measure,Sector,Cost,Grant (%),CO2 saved (t/yr)\nLamps,Port,9000,30,4\n";
    let plain = convert(list, &BUDGET);
    assert_eq!(plain.json()["format"], 1);
    assert_mentions(&plain.said, &["B \"Sector\" (category)", "--all-columns"]);
    let flags =
        ["--budget", "1", "--all-columns", "--renew", "--residual-value", "--min-share", "15%"];
    let all = convert(list, &flags).json();
    assert_eq!(
        json!([all["renew"], all["residual_value"], all["min_share"]]),
        json!([true, true, 0.15])
    );
    assert_eq!(all["projects"][0]["grant"], json!({"share": 0.3}));
}

#[test]
fn more_budget_years_leave_a_projects_price_alone() {
    let project = json!({"id": "A", "unit_cost": 100, "unit_co2": 1, "unit_speedup_saving": 10});
    let file = json!({"format": 1, "annual_budget": [9, 9, 9], "projects": [project]}).to_string();
    let list = "Budget,9,9,9\n\nid,unit_cost,unit_co2,unit_speedup_saving\nA,100,1,10\n";
    for file in [file.as_str(), list] {
        assert_eq!(
            convert(file.as_bytes(), &["--years", "8"]).json()["projects"][0]["max_years"],
            3
        );
    }
}

#[test]
fn a_workbook_with_plans_opens_again_as_the_same_scenario() {
    let book = convert(PORT, &["--to", "xlsx", "--solve", "--method", "all-orders"]);
    assert_eq!(convert(&book.out, &[]).json(), convert(PORT, &[]).json());
}

/// These workbooks never change, as users have kept ones like them.
#[test]
fn the_frozen_workbooks_open_whole() {
    let format_1: [&[u8]; 2] = [
        include_bytes!("../sheets/workbook-of-format-1.xlsx"),
        include_bytes!("../cases/format-1/scenario.json"),
    ];
    let format_2: [&[u8]; 2] = [
        include_bytes!("../cases/format-2/workbook.xlsx"),
        include_bytes!("../cases/format-2/workbook.json"),
    ];
    for [book, scenario] in [format_1, format_2] {
        assert_eq!(convert(book, &[]).json(), convert(scenario, &[]).json());
    }
}

#[test]
fn a_budget_is_one_amount_for_every_year_or_one_for_each() {
    let list = b"name,cost,co2\nSolar,1,1\n";
    let budget = |flags: &[&str]| convert(list, flags).json()["annual_budget"].clone();
    assert_eq!(budget(&["--budget", "100,200,0"]), json!([100, 200, 0]));
    assert_eq!(
        budget(&["--budget", "58,000,000", "--years", "2"]),
        json!([58_000_000, 58_000_000])
    );
    convert(list, &["--budget", "500,000,600,000"]).assert_refused("500,000 and then 600,000");
    assert_mentions(
        &convert(list, &["--budget", "1,500"]).said,
        &["The budget is 1 and 500, from year 1 to year 2"],
    );
    convert(list, &[]).assert_refused("--budget");
    convert(list, &["--budget", "1,2", "--years", "3"]).assert_refused("2 amounts for 3 years");
}

#[test]
fn a_doubt_names_the_reading_taken_and_the_flag_that_changes_it() {
    let list = b"name;cost;co2 a year;owner\nSolar;1,200;1;Estates\n";
    let taken = convert(list, &BUDGET);
    assert_eq!(taken.json()["projects"][0]["unit_cost"], 1.2);
    assert!(
        taken.said.contains("Taken as: 1.2 (if the decimal mark is a comma). Give --decimal point")
    );
    assert!(taken.said.contains("Not used: D \"owner\""));
    let told = convert(list, &["--budget", "1", "--decimal", "point", "--scale", "b=1000"]);
    assert_eq!(told.json()["projects"][0]["unit_cost"], 1_200_000);
    assert!(!told.said.contains("Taken as"));
}

#[test]
fn unreadable_rows_are_refused_unless_they_are_to_be_skipped() {
    let list = b"name,cost,co2\nSolar,1,1\nWind,,1\n";
    convert(list, &BUDGET).assert_refused("Row 3 (Wind), cell B3: the cost is blank");
    let skipped = convert(list, &["--budget", "1", "--skip-unreadable"]);
    assert_eq!(skipped.json()["projects"].as_array().unwrap().len(), 1);
    assert_eq!(skipped.json()["notes"], "Skipped as unreadable, and so in no plan: Wind (row 3).");
}

#[test]
fn the_horizon_can_be_given_with_the_budget() {
    let run = convert(b"name,cost,co2\nSolar,1,1\n", &["--budget", "1", "--horizon", "20"]);
    assert_eq!(run.json()["horizon_years"], 20);
}

#[test]
fn a_workbooks_cells_are_read_for_what_they_show() {
    let book = workbook(|sheet| {
        let date = ExcelDateTime::from_ymd(2029, 3, 31).unwrap();
        sheet.write_with_format(1, 3, &date, &Format::new().set_num_format("d mmm yy")).unwrap();
        sheet.write_column(2, 0, ["Sum of parts", "Share", "Broken"]).unwrap();
        sheet.write_column(2, 1, [0, 1, 1]).unwrap().write(2, 2, 1).unwrap();
        sheet.write(2, 1, Formula::new("3+4").set_result("7")).unwrap();
        sheet.write_with_format(3, 2, 0.12, &Format::new().set_num_format("0%")).unwrap();
        sheet.write(4, 2, Formula::new("1/0").set_result("#DIV/0!")).unwrap();
    });
    let run = convert(&book, &["--budget", "9", "--decimal", "comma", "--skip-unreadable"]);
    let projects = &run.json()["projects"];
    assert_eq!([&projects[0]["unit_cost"], &projects[1]["unit_cost"]], [1.234, 7.0]);
    assert_eq!(projects[0]["latest_finish"], 2029);
    assert!(
        run.said.contains("C4: \"12%\" is not")
            && run.said.contains("C5: the cell shows the error")
    );
}

#[test]
fn what_is_past_a_limit_or_broken_is_refused_with_its_cause() {
    let rows = |count| format!("name,cost,co2\n{}", "Solar,1,1\n".repeat(count)).into_bytes();
    let sound = workbook(|_| {});
    let stray = include_bytes!("../sheets/stray-cell.xlsx");
    let repeated = br#"<table:table><table:table-row table:number-rows-repeated="1000000">
        <table:table-cell table:number-columns-repeated="99" office:value="1"/>"#;
    // The directory of a zip file states each part's unpacked size, 24 bytes into its entry.
    let mut swollen = zipped(&[("xl/workbook.xml", b"")]);
    let entry = swollen.windows(4).position(|bytes| bytes == b"PK\x01\x02").unwrap();
    swollen[entry + 24..entry + 28].copy_from_slice(&300_000_000_u32.to_le_bytes());
    let files: [(&[u8], &str); 10] = [
        (&rows(5_001), "5,001 projects is over the limit of 5,000"),
        (&rows(50_000), "5,000"),
        (&rows(3_000_000), "limit of 20 MB"),
        (&b"[".repeat(1_000_000), "nested past the limit"),
        (b"", "it is empty"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "neither a scenario"),
        (&sound[..sound.len() / 2], "damaged or truncated"),
        (&swollen, "unpacks past the limit of 200 MB"),
        (stray, "cell XFD1048576 is past the limit"),
        (&zipped(&[("content.xml", repeated)]), "is past the limit of 20,000 rows"),
    ];
    for (file, cause) in files {
        convert(file, &BUDGET).assert_refused(cause);
    }
    convert(&sound, &["--budget", "1", "--years", "100000"]).assert_refused("limit of 1 to 50");
}

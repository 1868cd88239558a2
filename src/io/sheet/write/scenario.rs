//! The sheets that hold the scenario. They are read back, and serve as the template.

use rust_xlsxwriter::{DataValidation, Format, Worksheet};

use super::writer::{
    SheetWriter, XlsxResult, figures, hint, labelled, pattern, text, width_for, words,
};
use crate::io::cell::unit::WrittenUnit;
use crate::io::cell::wording::fold;
use crate::io::field_text;
use crate::io::sheet::setting::{self, PROJECTS_SHEET, SCENARIO_SHEET};
use crate::model::{Field, FieldInfo, Kind, ScenarioSpec, Setting, Value, limits};

const MOST_DECIMALS: usize = 4;
/// Rows that users add are printed too.
const SPARE_ROWS: u32 = 10;

/// One field of several records, as the cells of a column.
struct FieldColumn {
    info: &'static FieldInfo,
    unit: String,
    cells: Vec<Value>,
}

pub fn sheets(spec: &ScenarioSpec) -> XlsxResult<Vec<Worksheet>> {
    let mut sheets = vec![projects(spec)?, settings(spec)?];
    for setting in Setting::ALL.into_iter().filter(|setting| setting.is_used(spec)) {
        sheets.extend(records(setting, spec)?);
    }
    Ok(sheets)
}

/// Has the fields of format 1 and those for free text, and any other that is in use.
fn projects(spec: &ScenarioSpec) -> XlsxResult<Worksheet> {
    let is_shown = |field: &Field| {
        field.info().format == 1
            || field.kind() == Kind::Text
            || spec.projects.iter().any(|p| field.is_used(p))
    };
    let column = |field: Field| FieldColumn {
        info: field.info(),
        unit: unit(field.kind(), spec).into(),
        cells: spec
            .projects
            .iter()
            .map(|p| field_text::cell_of(field.info(), field.get(p)))
            .collect(),
    };
    let columns: Vec<FieldColumn> = Field::ALL.into_iter().filter(is_shown).map(column).collect();
    let subtitle = "Change or add rows, then open this workbook in Greenberth. Select a heading to see what it means.";
    table(PROJECTS_SHEET, subtitle, &columns, 2)
}

/// The sheet of a setting that holds records, with a row for each.
fn records(setting: Setting, spec: &ScenarioSpec) -> XlsxResult<Option<Worksheet>> {
    let Some(fields) = setting::record_fields(setting) else { return Ok(None) };
    let value = setting.get(spec);
    let records = if let Value::List(records) = value { records } else { vec![value] };
    let cell = |info: &FieldInfo, record| match info.value_in(record) {
        // A record whose figures are all 0 still needs its row.
        figure @ Value::Number(_) => figure,
        value => field_text::cell_of(info, value),
    };
    let column = |info| FieldColumn {
        info,
        unit: String::new(),
        cells: records.iter().map(|record| cell(info, record)).collect(),
    };
    let subtitle = format!("{} Select a heading to see what it means.", setting.hint());
    table(setting.label(), &subtitle, &fields.iter().map(column).collect::<Vec<_>>(), 0).map(Some)
}

fn table(
    name: &str,
    subtitle: &str,
    columns: &[FieldColumn],
    frozen: u16,
) -> XlsxResult<Worksheet> {
    let width = |column: &FieldColumn| {
        width_for(column.cells.iter().filter_map(Value::text), least_width(column.info.kind))
    };
    let mut page = SheetWriter::new(name, name, subtitle, columns.iter().map(width).collect())?;
    let header_row = page.row;
    let labels: Vec<String> =
        columns.iter().map(|column| labelled(column.info.label, &column.unit)).collect();
    page.header(&labels, |column| !columns[column].info.kind.is_figure())?;
    page.freeze(frozen)?;
    let format = |column: &FieldColumn| {
        cell_format(column.info.kind, &column.cells, column.info.kind.is_figure())
    };
    let formats: Vec<Format> = columns.iter().map(format).collect();
    for row in 0..columns.first().map_or(0, |column| column.cells.len()) {
        page.line(
            columns.iter().map(|column| column.cells[row].clone()).zip(formats.clone()).collect(),
        )?;
    }
    // On paper, unused columns would only make the rest small.
    let last_used =
        columns.iter().rposition(|column| column.cells.iter().any(|cell| *cell != Value::Blank));
    page.sheet.set_print_area(0, 0, page.row + SPARE_ROWS, last_used.unwrap_or(0) as u16)?;
    guide(&mut page.sheet, header_row, columns)?;
    Ok(page.sheet)
}

fn cell_format(kind: Kind, cells: &[Value], is_right_aligned: bool) -> Format {
    let pattern = match kind.innermost() {
        Kind::Year => "0".into(),
        Kind::Share => "0.00%".into(),
        kind if kind.is_figure() => pattern(cells.iter().filter_map(Value::number), MOST_DECIMALS),
        _ => return words(),
    };
    if is_right_aligned { figures(&pattern) } else { words().set_num_format(pattern) }
}

fn least_width(kind: Kind) -> f64 {
    match kind {
        Kind::Money => 18.0,
        Kind::Text | Kind::Count => 12.0,
        Kind::YesNo | Kind::Years | Kind::Year | Kind::Status | Kind::Share => 12.5,
        _ => 15.0,
    }
}

fn unit(kind: Kind, spec: &ScenarioSpec) -> &str {
    match kind.innermost() {
        Kind::Money => plain_currency(spec),
        Kind::Tonnes => "t",
        Kind::Years => "years",
        _ => "",
    }
}

/// The currency is free text. One such as "k€" in a header would scale the figures under it.
fn plain_currency(spec: &ScenarioSpec) -> &str {
    let unit = WrittenUnit::read(&fold(&spec.currency));
    let is_plain = unit == WrittenUnit { currency: unit.currency, ..WrittenUnit::default() };
    if is_plain && unit.currency.is_some() && spec.currency.len() <= 8 {
        &spec.currency
    } else {
        ""
    }
}

/// A hint on each heading, and a list to choose from where there is one.
fn guide(sheet: &mut Worksheet, header_row: u32, columns: &[FieldColumn]) -> XlsxResult {
    let last_row = header_row + limits::PROJECTS as u32;
    for (index, FieldColumn { info, .. }) in (0..).zip(columns) {
        let example =
            field_text::example(info.kind).map(|example| format!(" Write it as {example}."));
        let hint = DataValidation::new()
            .set_input_message(info.hint.to_owned() + &example.unwrap_or_default())?;
        sheet.add_data_validation(header_row, index, header_row, index, &hint)?;
        if !info.kind.choices().is_empty() {
            let list = DataValidation::new().allow_list_strings(info.kind.choices())?;
            sheet.add_data_validation(header_row + 1, index, last_row, index, &list)?;
        }
    }
    Ok(())
}

/// The settings with one value, then those with a figure for each year, then the other lists.
fn settings(spec: &ScenarioSpec) -> XlsxResult<Worksheet> {
    let subtitle = "The budgets, goals and rules that go with the projects.";
    let mut page = SheetWriter::new(SCENARIO_SHEET, "Scenario", subtitle, vec![32.0, 48.0, 66.0])?;
    let label = |setting: Setting| labelled(setting.label(), unit(setting.kind(), spec));
    let is_here = |&setting: &Setting| {
        setting != Setting::FirstYear && setting::record_fields(setting).is_none()
    };
    let (lists, singles): (Vec<Setting>, Vec<Setting>) = Setting::ALL
        .into_iter()
        .filter(is_here)
        .partition(|setting| matches!(setting.kind(), Kind::List(_)));
    let (yearly, lists): (Vec<Setting>, Vec<Setting>) =
        lists.into_iter().partition(|&setting| setting::is_yearly(setting));

    page.header(&["Setting", "Value", "Meaning"].map(String::from), |_| true)?;
    for setting in singles.into_iter().filter(|setting| {
        setting.info().format == 1 || setting.kind() == Kind::YesNo || setting.is_used(spec)
    }) {
        let value = setting.get(spec);
        let cell = if value.number().is_some() {
            value
        } else {
            field_text::cell_of(setting.info(), value)
        };
        let format = cell_format(setting.kind(), std::slice::from_ref(&cell), false);
        page.line(vec![text(&label(setting)), (cell, format), hint(setting.hint())])?;
    }

    page.row += 1;
    let labels: Vec<String> =
        ["Year".into()].into_iter().chain(yearly.iter().map(|&setting| label(setting))).collect();
    page.header(&labels, |column| column == 0)?;
    let series: Vec<Value> = yearly.iter().map(|setting| setting.get(spec)).collect();
    for year in 0..series.iter().map(|figures| figures.items().len()).max().unwrap_or(0) {
        let label = (
            Value::Number(f64::from(spec.first_year) + year as f64),
            cell_format(Kind::Year, &[], false),
        );
        let cell = |figures: &Value| {
            (
                figures.items().get(year).cloned().unwrap_or_default(),
                cell_format(Kind::Amount, figures.items(), true),
            )
        };
        page.line([label].into_iter().chain(series.iter().map(cell)).collect())?;
    }

    for setting in lists {
        page.row += 1;
        let entries = setting.get(spec);
        for entry in entries.items() {
            page.line(vec![
                text(setting.label()),
                text(&field_text::exact(setting.kind().innermost(), entry)),
            ])?;
        }
        if entries.items().is_empty() {
            page.line(vec![
                text(setting.label()),
                text(""),
                hint(&format!("{} Give each a row, such as P3; P4.", setting.hint())),
            ])?;
        }
    }
    Ok(page.sheet)
}

//! The sheets that hold the scenario. They are read back, and serve as the template.

use rust_xlsxwriter::{DataValidation, Worksheet};

use super::writer::{
    SheetWriter, XlsxResult, figure, figures, hint, labelled, pattern, text, width_for, words,
};
use crate::io::sheet::field::join_ids;
use crate::io::sheet::setting::{PROJECTS_SHEET, SCENARIO_SHEET, Setting};
use crate::io::sheet::unit::WrittenUnit;
use crate::io::sheet::wording::fold;
use crate::io::sheet::{Field, Kind, Value};
use crate::model::{ScenarioSpec, limits};

const MOST_DECIMALS: usize = 4;
/// Rows that users add are printed too.
const SPARE_ROWS: u32 = 10;

pub fn projects(spec: &ScenarioSpec) -> XlsxResult<Worksheet> {
    let columns =
        Field::ALL.map(|field| spec.projects.iter().map(|p| field.get(p)).collect::<Vec<_>>());
    let is_text = |field: Field| {
        matches!(field.kind(), Kind::Text | Kind::Links | Kind::YesNo | Kind::Status)
    };
    let width = |(field, values): (Field, &Vec<Value>)| {
        let texts = values.iter().filter_map(|value| match value {
            Value::Text(text) => Some(text.as_str()),
            _ => None,
        });
        width_for(texts, least_width(field))
    };
    let widths = Field::ALL.into_iter().zip(&columns).map(width).collect();
    let subtitle = "Change or add rows, then open this workbook in Greenberth. \
                    Select a heading to see what it means.";
    let mut page = SheetWriter::new(PROJECTS_SHEET, "Projects", subtitle, widths)?;
    let header_row = page.row;
    let labels = Field::ALL.map(|field| labelled(field.label(), unit(field, spec)));
    page.header(&labels, |column| is_text(Field::ALL[column]))?;
    page.freeze(2)?;

    let format = |(field, values): (Field, &Vec<Value>)| {
        let numbers = values.iter().filter_map(|value| match value {
            Value::Number(number) => Some(*number),
            _ => None,
        });
        match field.kind() {
            _ if is_text(field) => words(),
            Kind::Year => figures("0"),
            _ => figures(&pattern(numbers, MOST_DECIMALS)),
        }
    };
    let formats: Vec<_> = Field::ALL.into_iter().zip(&columns).map(format).collect();
    for row in 0..spec.projects.len() {
        page.line(columns.iter().map(|values| values[row].clone()).zip(formats.clone()).collect())?;
    }
    // On paper, unused columns would only make the rest small.
    let last_used = columns.iter().rposition(|values| values.iter().any(|v| *v != Value::Blank));
    page.sheet.set_print_area(0, 0, page.row + SPARE_ROWS, last_used.unwrap_or(0) as u16)?;
    guide(&mut page.sheet, header_row)?;
    Ok(page.sheet)
}

fn least_width(field: Field) -> f64 {
    match field.kind() {
        Kind::Money => 18.0,
        Kind::Tonnes | Kind::Links => 15.0,
        Kind::Text | Kind::Count => 10.0,
        Kind::YesNo | Kind::Years | Kind::Year | Kind::Status => 12.5,
    }
}

fn unit(field: Field, spec: &ScenarioSpec) -> &str {
    match field.kind() {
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
fn guide(sheet: &mut Worksheet, header_row: u32) -> XlsxResult {
    let last_row = header_row + limits::PROJECTS as u32;
    for (column, field) in (0..).zip(Field::ALL) {
        let hint = DataValidation::new().set_input_message(field.hint())?;
        sheet.add_data_validation(header_row, column, header_row, column, &hint)?;
        let choices: &[&str] = match field.kind() {
            Kind::YesNo => &["yes", "no"],
            Kind::Status => &["required", "optional", "excluded"],
            _ => continue,
        };
        let list = DataValidation::new().allow_list_strings(choices)?;
        sheet.add_data_validation(header_row + 1, column, last_row, column, &list)?;
    }
    Ok(())
}

pub fn settings(spec: &ScenarioSpec) -> XlsxResult<Worksheet> {
    let subtitle = "The budgets, goals and rules that go with the projects.";
    let mut page = SheetWriter::new(SCENARIO_SHEET, "Scenario", subtitle, vec![28.0, 48.0, 62.0])?;
    let currency = plain_currency(spec);
    let left = |value: Option<f64>, pattern: &str| {
        (value.map_or(Value::Blank, Value::Number), words().set_num_format(pattern))
    };
    let amount = |value: Option<f64>| left(value, &pattern(value, MOST_DECIMALS));
    let horizon = spec.horizon_years.map(f64::from);
    let carry_over = text(if spec.carry_over { "yes" } else { "no" });
    let rows = [
        (Setting::Name, "", text(&spec.name), ""),
        (Setting::Notes, "", text(&spec.notes), ""),
        (Setting::Currency, "", text(&spec.currency), "Shown, never computed with."),
        (
            Setting::TotalBudget,
            currency,
            amount(spec.total_budget),
            "A limit on all spending. Blank is none.",
        ),
        (
            Setting::TotalGoal,
            "t",
            amount(spec.total_co2_goal),
            "To be cut over the horizon. Blank is none.",
        ),
        (
            Setting::Horizon,
            "years",
            amount(horizon),
            "How long CO₂ and savings count. Blank is the budget years.",
        ),
        (Setting::CarryOver, "", carry_over, "Whether unspent budget moves to later years."),
        (
            Setting::DiscountRate,
            "",
            left(Some(spec.discount_rate), "0.00%"),
            "How much less money counts each year.",
        ),
        (
            Setting::MinShare,
            "",
            left(Some(spec.min_share), "0.00%"),
            "Of a project under way that is not built unit by unit.",
        ),
    ];
    page.header(&["Setting", "Value", "Meaning"].map(String::from), |_| true)?;
    for (setting, unit, value, meaning) in rows {
        page.line(vec![text(&labelled(setting.label(), unit)), value, hint(meaning)])?;
    }

    page.row += 1;
    let labels = [(Setting::Year, ""), (Setting::Budget, currency), (Setting::Goal, "t")];
    page.header(&labels.map(|(setting, unit)| labelled(setting.label(), unit)), |column| {
        column == 0
    })?;
    let series = [&spec.annual_budget, &spec.annual_co2_goal];
    let patterns = series.map(|values| pattern(values.iter().copied(), MOST_DECIMALS));
    for year in 0..series[0].len().max(series[1].len()) {
        let label = left(Some(f64::from(spec.first_year) + year as f64), "0");
        let [budget, goal] = [0, 1].map(|at| figure(series[at].get(year).copied(), &patterns[at]));
        page.line(vec![label, budget, goal])?;
    }

    page.row += 1;
    for group in &spec.one_of {
        page.line(vec![text(Setting::OneOf.label()), text(&join_ids(group))])?;
    }
    if spec.one_of.is_empty() {
        let how = hint("Ids of alternatives, such as P3; P4. One row for each group.");
        page.line(vec![text(Setting::OneOf.label()), text(""), how])?;
    }
    Ok(page.sheet)
}

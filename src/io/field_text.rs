//! Any field's value as one line of text, which is how a cell of the editor or of a spreadsheet
//! holds it.
//!
//! | kind | text |
//! |---|---|
//! | links, a list | `P1; P2` and `15%; 50%; 35%` |
//! | a series | `0.3`, or `2027: 0.3; 2035: 0.09` |
//! | values by id | `diesel: 85; grid: -260` |
//! | a series for each id | `diesel: 85; grid: (2027: 900, 2035: 700)` |
//! | a range | `-10% to 30%` |
//! | a record | its fields in order, as in a grant's `30%; 2030` |

use super::cell::{self, Mark, Misread};
use crate::model::{FieldInfo, Kind, Stored, Value, words};

/// How the figures in a text are to be read.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct NumberStyle {
    /// It counts only where a figure could be read either way.
    pub mark: Mark,
    /// A share with no sign is a percentage, as in the editor, and not a fraction, as in a sheet.
    pub bare_percent: bool,
}

/// A field as a cell holds it: blank, one number, or text. A default that goes without saying is blank.
pub fn cell_of(info: &FieldInfo, value: Value) -> Value {
    let is_always_shown =
        info.is_required() || info.kind == Kind::Count || !info.kind.choices().is_empty();
    match value {
        _ if !is_always_shown && value == (info.default)() => Value::Blank,
        Value::Number(_) => value,
        _ => Some(exact(info.kind, &value)).filter(|text| !text.is_empty()).to_value(),
    }
}

/// Text that reads back as the very same value.
pub fn exact(kind: Kind, value: &Value) -> String {
    written(kind, value, &|kind, figure| match kind {
        Kind::Share => exact_percent(figure),
        _ => figure.to_string(),
    })
}

/// Text for the eye: thousands are grouped, and the noise of arithmetic is rounded away.
pub fn shown(kind: Kind, value: &Value) -> String {
    written(kind, value, &|kind, figure| match kind {
        Kind::Share => words::number(figure * 100.0) + "%",
        Kind::Year => figure.to_string(),
        _ => words::number(figure),
    })
}

fn written(kind: Kind, value: &Value, figure: &dyn Fn(Kind, f64) -> String) -> String {
    match (kind, value) {
        (_, Value::Blank) => String::new(),
        (_, Value::Text(text)) => text.clone(),
        (_, Value::YesNo(yes)) => Kind::YesNo.choices()[usize::from(!yes)].into(),
        (_, Value::Number(number)) => figure(kind.innermost(), *number),
        (Kind::Range, Value::List(ends)) => ends
            .iter()
            .map(|end| written(Kind::Share, end, figure))
            .collect::<Vec<_>>()
            .join(" to "),
        (Kind::Record(table), _) => {
            let parts = table.iter().map(|info| written(info.kind, &info.value_in(value), figure));
            join(parts.collect()).trim_end_matches([';', ' ']).into()
        }
        (_, Value::List(items)) => {
            join(items.iter().map(|item| written(kind.innermost(), item, figure)).collect())
        }
        (_, Value::Named(entries)) => {
            let entry = |(name, value): &(String, Value)| {
                let text = written(kind.innermost(), value, figure);
                match value {
                    Value::Named(_) => format!("{name}: ({})", text.replace("; ", ", ")),
                    _ => format!("{name}: {text}"),
                }
            };
            join(entries.iter().map(entry).collect())
        }
    }
}

/// How to write a value of this kind, where that is not plain.
pub fn example(kind: Kind) -> Option<&'static str> {
    Some(match kind {
        Kind::Links => "P1; P2",
        Kind::List(Kind::Share) => "15%; 50%; 35%",
        Kind::Series(_) => "one figure, or as 2027: 0.3; 2035: 0.1",
        Kind::ById(_, Kind::Share) => "P2: 30%",
        Kind::ById(_, Kind::Series(_)) => "diesel: 85; grid: (2027: 900, 2035: 700)",
        Kind::ById(..) => "an id and its figure, such as grid: 2.5",
        Kind::Range => "-10% to 30%",
        Kind::Record(_) => "30%; 2030",
        _ => return None,
    })
}

/// Moves the decimal point in the text, since multiplying by 100 could change the last digit.
fn exact_percent(fraction: f64) -> String {
    let digits = fraction.abs().to_string();
    let (whole, decimals) = digits.split_once('.').unwrap_or((&digits, ""));
    let decimals = format!("{decimals:0<2}");
    let whole = format!("{whole}{}", &decimals[..2]);
    let whole = &whole[whole.find(|digit| digit != '0').unwrap_or(whole.len() - 1)..];
    let sign = if fraction < 0.0 { "-" } else { "" };
    format!("{sign}{whole}.{}", &decimals[2..]).trim_end_matches('.').to_owned() + "%"
}

/// Several items in one cell. Where an item has a semicolon of its own, each ends a line.
pub fn join(items: Vec<String>) -> String {
    if items.iter().any(|item| item.contains(';')) {
        items.join("\n") + "\n"
    } else {
        items.join("; ")
    }
}

pub fn split(text: &str) -> impl Iterator<Item = &str> {
    let items = text.split(if text.contains('\n') { '\n' } else { ';' });
    items.map(str::trim).filter(|item| !item.is_empty())
}

/// Reads a field's cell. A blank is the default, unless the field is required. Ids are not looked up.
pub fn read(info: &FieldInfo, text: &str, style: NumberStyle) -> Result<Value, Misread> {
    let is_text = matches!(info.kind, Kind::Text | Kind::Links);
    if !is_text && !info.is_required() && cell::is_blank(text) {
        return Ok(Value::Blank);
    }
    read_as(info.kind, text, style)
}

pub fn read_as(kind: Kind, text: &str, style: NumberStyle) -> Result<Value, Misread> {
    let mark = style.mark;
    Ok(match kind {
        Kind::Text => Value::Text(text.into()),
        Kind::YesNo => cell::yes_no(text)?.to_value(),
        Kind::Status => cell::status(text)?.to_value(),
        Kind::UsedWhile => {
            let word = kind.choices().iter().find(|word| text.trim().eq_ignore_ascii_case(word));
            let unknown = || Misread::new(text, "one of the choices", "Write building or working");
            Value::Text((*word.ok_or_else(unknown)?).into())
        }
        Kind::Count => cell::count(text, mark)?.to_value(),
        Kind::Years => cell::years(text, mark)?.to_value(),
        Kind::Year => cell::year(text)?.to_value(),
        Kind::Money | Kind::Amount => cell::money(text, mark)?.to_value(),
        Kind::Tonnes => cell::tonnes(text, mark)?.to_value(),
        Kind::Share => share(text, style)?.to_value(),
        Kind::Range => range(text, style)?,
        Kind::Links => read_as(Kind::List(&Kind::Text), text, style)?,
        Kind::List(inner) => Value::List(
            split(text).map(|item| read_as(*inner, item, style)).collect::<Result<_, _>>()?,
        ),
        Kind::Series(inner) if !text.contains(':') => read_as(*inner, text, style)?,
        Kind::Series(inner) => {
            let year = |name: &str| cell::year(name).map(|year| year.to_string());
            named(
                *inner,
                text,
                style,
                year,
                "Write years and figures, such as 2027: 0.3; 2035: 0.1",
            )?
        }
        Kind::ById(_, inner) => {
            let fix = "Write each name with a colon and its figure, and a semicolon between them";
            named(*inner, text, style, |id| Ok(id.into()), fix)?
        }
        Kind::Record(table) => record(table, text, style)?,
    })
}

fn share(text: &str, style: NumberStyle) -> Result<f64, Misread> {
    let text = text.trim();
    let percent =
        if style.bare_percent && !text.contains('%') { &format!("{text}%") } else { text };
    let fraction = cell::fraction(percent, style.mark)
        .map_err(|_| Misread::new(text, "a percentage", "Write a percentage such as 6%"))?;
    // A plain numeral goes straight to its fraction, so that no digit is lost on the way.
    let plain = percent.strip_suffix('%').and_then(|digits| format!("{digits}e-2").parse().ok());
    Ok(plain.filter(|plain: &f64| (plain - fraction).abs() < 1e-12).unwrap_or(fraction))
}

/// `-10% to 30%`, or `±20%`.
fn range(text: &str, style: NumberStyle) -> Result<Value, Misread> {
    let text = text.trim();
    let ends = if let Some(both) =
        ["±", "+/-", "+-"].iter().find_map(|sign| text.strip_prefix(sign))
    {
        let width = share(both, style)?;
        vec![-width, width]
    } else {
        let (low, high) = [" to ", ";", "..", "…", "/"]
            .iter()
            .find_map(|between| text.split_once(between))
            .ok_or_else(|| Misread::new(text, "a range", "Write it as -10% to 30%, or as ±20%"))?;
        vec![share(low, style)?, share(high, style)?]
    };
    Ok(ends.to_value())
}

fn named(
    kind: Kind,
    text: &str,
    style: NumberStyle,
    name_of: impl Fn(&str) -> Result<String, Misread>,
    fix: &'static str,
) -> Result<Value, Misread> {
    let entry = |item: &str| {
        if let Some((name, series)) = item
            .strip_suffix(')')
            .and_then(|item| item.rsplit_once(": ("))
            .filter(|(_, rest)| rest.contains(':'))
        {
            return Ok((name_of(name.trim())?, read_as(kind, &series.replace(", ", "; "), style)?));
        }
        let (name, figure) = item
            .rsplit_once(':')
            .ok_or_else(|| Misread::new(item, "a name with its figure", fix))?;
        Ok((name_of(name.trim())?, read_as(kind, figure.trim(), style)?))
    };
    split(text).map(entry).collect::<Result<_, _>>().map(Value::Named)
}

fn record(table: &[FieldInfo], text: &str, style: NumberStyle) -> Result<Value, Misread> {
    let parts: Vec<&str> = text.split(';').map(str::trim).collect();
    if parts.len() > table.len() {
        return Err(Misread::new(text, "one entry", "Remove what follows the last semicolon"));
    }
    let field = |(at, info): (usize, &FieldInfo)| {
        Ok((info.key.to_owned(), read(info, parts.get(at).unwrap_or(&""), style)?))
    };
    table.iter().enumerate().map(field).collect::<Result<_, _>>().map(Value::Named)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::model::{Field, ProjectSpec};
    use crate::testing::{any_pathway, seeded};

    const EDITOR: NumberStyle = NumberStyle { mark: Mark::Point, bare_percent: true };
    const SHEET: NumberStyle = NumberStyle { bare_percent: false, ..EDITOR };

    #[test]
    fn a_bare_share_is_read_one_way_whatever_its_size() {
        for (text, in_editor, in_sheet) in
            [("0.5", 0.005, 0.5), ("1.5", 0.015, 1.5), ("6 %", 0.06, 0.06)]
        {
            assert_eq!(
                [EDITOR, SHEET].map(|style| share(text, style)),
                [Ok(in_editor), Ok(in_sheet)]
            );
        }
    }

    #[test]
    fn a_range_has_two_ends_or_one_width() {
        assert_eq!(read_as(Kind::Range, "-10 to +30%", EDITOR), Ok(vec![-0.1, 0.3].to_value()));
        assert_eq!(read_as(Kind::Range, "± 20%", EDITOR), Ok(vec![-0.2, 0.2].to_value()));
        assert!(read_as(Kind::Range, "30%", EDITOR).is_err());
    }

    proptest! {
        #![proptest_config(seeded(50))]

        #[test]
        fn a_share_keeps_every_digit(fraction in -1.0..2.0f64) {
            prop_assert_eq!(share(&exact_percent(fraction), SHEET), Ok(fraction));
        }

        #[test]
        fn a_project_survives_being_shown_in_cells(scenario in any_pathway(6, 4)) {
            for project in &scenario.spec.projects {
                let mut copy = ProjectSpec::default();
                for field in Field::ALL {
                    let text = exact(field.kind(), &cell_of(field.info(), field.get(project)));
                    field.set(&mut copy, read(field.info(), &text, SHEET).unwrap());
                }
                prop_assert_eq!(&copy, project);
            }
        }
    }
}

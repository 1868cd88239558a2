//! Checks a field's value against what its table says: the bounds of its figures, the number of
//! its entries, and that no year or id is given twice.

use crate::model::words::number;
use crate::model::{Bounds, FieldInfo, Kind, Mistakes, Place, Value, limits};

/// The cause and the fix.
type Complaint = (String, String);

/// `place` is called only for a mistake, as most values have none.
pub fn check(info: &FieldInfo, value: &Value, place: &dyn Fn() -> Place, found: &mut Mistakes) {
    let entries = value.items().len() + value.entries().len();
    match info.most_entries {
        Some(most) if entries > most => {
            let cause = format!("{} entries are over the limit of {most}", number(entries as f64));
            found.add(place(), cause, "Merge or remove some of them");
        }
        _ => check_as(info.kind, info.bounds, value, place, found),
    }
}

fn check_as(
    kind: Kind,
    bounds: Bounds,
    value: &Value,
    place: &dyn Fn() -> Place,
    found: &mut Mistakes,
) {
    let complaint = match (kind, value) {
        (Kind::List(inner), Value::List(items)) => {
            // No list of figures is longer, and each of a million wrong ones would say the same.
            for (index, item) in items.iter().enumerate().take(limits::HORIZON_YEARS) {
                check_as(*inner, bounds, item, &|| place().item(index, item), found);
            }
            None
        }
        (Kind::Record(table), Value::Named(_)) => {
            for info in table {
                check(info, &info.value_in(value), &|| place().part(info.key), found);
            }
            None
        }
        (Kind::Series(inner) | Kind::ById(_, inner), Value::Named(entries)) => {
            let complaint = names(kind, entries);
            for (_, value) in entries.iter().filter(|_| complaint.is_none()) {
                check_as(*inner, bounds, value, place, found);
            }
            complaint
        }
        (Kind::Range, Value::List(ends)) => {
            let end = |at: usize| ends.get(at).and_then(Value::number).unwrap_or_default();
            range(end(0), end(1), bounds)
        }
        (_, &Value::Number(figure)) if !bounds.contains(figure) => {
            Some(out_of_bounds(kind.innermost(), bounds, figure))
        }
        _ => None,
    };
    if let Some((cause, fix)) = complaint {
        found.add(place(), cause, fix);
    }
}

/// What is wrong with the years of a series, or with the ids of values by id.
fn names(kind: Kind, entries: &[(String, Value)]) -> Option<Complaint> {
    let is_series = matches!(kind, Kind::Series(_));
    let mut names: Vec<&str> = entries.iter().map(|(name, _)| name.as_str()).collect();
    names.sort_unstable();
    let is_year = |name: &str| {
        name.parse::<i32>()
            .is_ok_and(|year| year.unsigned_abs() <= limits::YEAR_LABEL.unsigned_abs())
    };
    if let Some([twice, _]) = names.windows(2).find(|pair| pair[0] == pair[1]) {
        let what = if is_series { "the year " } else { "" };
        Some((format!("{what}{twice} is given twice"), "Keep one figure for it".into()))
    } else if is_series && names.is_empty() {
        Some((
            "the series has no figure".into(),
            "Give one figure, or one for each of some years".into(),
        ))
    } else {
        let odd = names.iter().find(|name| is_series && !is_year(name))?;
        Some((format!("{odd} is not a year"), "Use a year such as 2027".into()))
    }
}

fn percent(fraction: f64) -> String {
    format!("{}%", number(fraction * 100.0))
}

fn range(low: f64, high: f64, bounds: Bounds) -> Option<Complaint> {
    let (cause, fix) = if low > high {
        ("is the wrong way round".into(), "Give the low end first".into())
    } else if low > 0.0 || high < 0.0 {
        let fix = "Give how far under and over the figure may be, such as -10% to 30%, which a file writes as [-0.1, 0.3]";
        ("does not hold 0, the figure itself".into(), fix.into())
    } else if !bounds.contains(low) {
        let least = percent(bounds.least);
        (
            format!("goes under {least}"),
            format!("Use a low end of {least} or more. A file writes -10% as -0.1"),
        )
    } else if !bounds.contains(high) {
        let most = percent(bounds.most);
        (
            format!("goes over {most}"),
            format!("Use a high end of {most} or less. A file writes 30% as 0.3"),
        )
    } else {
        return None;
    };
    Some((format!("the range from {} to {} {cause}", percent(low), percent(high)), fix))
}

fn out_of_bounds(kind: Kind, bounds: Bounds, figure: f64) -> Complaint {
    let [least, most, shown] =
        [bounds.least, bounds.most, figure].map(if kind == Kind::Share { percent } else { number });
    match kind {
        Kind::Year => (format!("{figure} is not a year"), "Use a year such as 2027".into()),
        Kind::Count | Kind::Years => (
            format!("{shown} is out of range"),
            format!("Use a whole number from {least} to {most}"),
        ),
        _ if bounds.excludes_least && figure <= bounds.least => {
            (format!("{shown} is not over {least}"), format!("Use more than {least}"))
        }
        Kind::Share => (
            format!("{shown} is not between {least} and {most}"),
            "Use a share in that range. A scenario file gives it as a fraction, 0.06 for 6%".into(),
        ),
        _ if figure < 0.0 && bounds.least == 0.0 => {
            (format!("{shown} is negative"), "Use 0 or more".into())
        }
        _ => (
            format!("{figure:e} is past the limit of {:e}", limits::AMOUNT),
            "Check the figure, or count in thousands".into(),
        ),
    }
}

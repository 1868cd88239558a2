//! Fields of one project that are each in range, but at odds with each other.

use crate::model::words::{count, number};
use crate::model::{Field, ProjectSpec, TOLERANCE};

/// The field to mend, the cause and the fix.
type FieldConflict = (Field, String, String);

pub fn conflicts(p: &ProjectSpec, budget_years: usize) -> impl Iterator<Item = FieldConflict> {
    let start = after_earliest(p, Field::LatestStart, p.latest_start);
    let finish = after_earliest(p, Field::LatestFinish, p.latest_finish);
    [phasing(p).or_else(|| period(p, budget_years)), start, finish, own_overlap(p)]
        .into_iter()
        .flatten()
}

fn period(p: &ProjectSpec, budget_years: usize) -> Option<FieldConflict> {
    let (shortest, longest) = (p.min_years, p.max_years.unwrap_or(budget_years as u32));
    if shortest == 0 || longest == 0 {
        return None;
    }
    if shortest > longest {
        let cause = match p.max_years {
            Some(_) => format!("min_years ({shortest}) is over max_years ({longest})"),
            None => format!("min_years ({shortest}) is over the {longest} budget years"),
        };
        return Some((Field::MinYears, cause, "Lower min_years, or raise max_years".into()));
    }
    let years_saved = f64::from(longest - shortest);
    let least_cost = p.unit_cost - p.unit_speedup_saving * years_saved;
    (p.unit_cost >= 0.0 && least_cost < -p.unit_cost * f64::EPSILON * 4.0).then(|| {
        let (period, least_cost) = (count(shortest as usize, "year"), number(least_cost));
        let cause =
            format!("built in {period}, a unit would cost less than nothing ({least_cost})");
        let fix = format!("Use a saving of at most {}", number(p.unit_cost / years_saved));
        (Field::UnitSpeedupSaving, cause, fix)
    })
}

fn after_earliest(p: &ProjectSpec, field: Field, latest: Option<i32>) -> Option<FieldConflict> {
    let (earliest, latest) = (p.earliest_start?, latest?);
    (latest < earliest).then(|| {
        let cause = format!("{latest} is before earliest_start ({earliest})");
        (field, cause, format!("Use {earliest} or later"))
    })
}

fn phasing(p: &ProjectSpec) -> Option<FieldConflict> {
    if p.phasing.is_empty() {
        return None;
    }
    let of_period = [Field::MinYears, Field::MaxYears, Field::UnitSpeedupSaving];
    let sum: f64 = p.phasing.iter().sum();
    let (cause, fix) = if p.separable {
        let cause = "a project that builds unit by unit (separable) has no fixed phasing";
        (cause.into(), "Remove the phasing, or build the project as a whole".into())
    } else if let Some(other) = of_period.into_iter().find(|field| field.is_used(p)).map(Field::key)
    {
        (
            format!("it fixes the period, so {other} cannot be given too"),
            format!("Remove the phasing or {other}"),
        )
    } else if (sum - 1.0).abs() > TOLERANCE {
        let cause = format!("its shares sum to {}%, not 100%", number(sum * 100.0));
        (cause, "Change them so that they make the whole project".into())
    } else {
        return None;
    };
    Some((Field::Phasing, cause, fix))
}

fn own_overlap(p: &ProjectSpec) -> Option<FieldConflict> {
    p.reduced_by.iter().any(|(other, _)| *other == p.id).then(|| {
        let fix = "Remove it from its own list, and lower its figures if need be";
        (Field::ReducedBy, format!("{} is reduced by itself", p.id), fix.into())
    })
}

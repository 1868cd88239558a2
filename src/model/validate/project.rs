//! Fields of one project that are each in range, but at odds with each other.

use crate::model::words::{count, number};
use crate::model::{Field, ProjectSpec};

/// The field to mend, the cause and the fix.
type Conflict = (Field, String, String);

pub fn conflicts(p: &ProjectSpec, budget_years: usize) -> impl Iterator<Item = Conflict> {
    let start = after_earliest(p, Field::LatestStart, p.latest_start);
    let finish = after_earliest(p, Field::LatestFinish, p.latest_finish);
    [period(p, budget_years), start, finish].into_iter().flatten()
}

fn period(p: &ProjectSpec, budget_years: usize) -> Option<Conflict> {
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

fn after_earliest(p: &ProjectSpec, field: Field, latest: Option<i32>) -> Option<Conflict> {
    let (earliest, latest) = (p.earliest_start?, latest?);
    (latest < earliest).then(|| {
        let cause = format!("{latest} is before earliest_start ({earliest})");
        (field, cause, format!("Use {earliest} or later"))
    })
}

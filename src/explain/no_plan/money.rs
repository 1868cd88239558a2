//! The least money that gives a plan: in each year, in one year, or in the total budget.

use super::Repair;
use crate::explain::Edit;
use crate::explain::edit::tight_total;
use crate::explain::round_figure::RoundFigure;
use crate::explain::trials::Trials;
use crate::model::{Money, Project, Scenario};

/// No sum is tried that is this many powers of ten under one that pays for everything.
const DECADES: i32 = 6;
/// A search of every year would take long, and the first years are those that can help the most.
const MOST_YEARS_TRIED: usize = 12;

pub fn repairs(trials: &Trials) -> Vec<Repair> {
    let scenario = &trials.scenario;
    let Money(everything) = cost_of_everything(scenario);
    if everything <= 0.0 {
        return Vec::new();
    }
    let plenty = RoundFigure::under(everything).up(1);
    let least = |under: RoundFigure, repair: &dyn Fn(Money) -> Repair| {
        let works = |amount| trials.works(&repair(Money(amount)));
        let least =
            works(under.value()).then(|| under.nearest_to(plenty.decades_down(DECADES), works))?;
        Some((least, repair(Money(least.value()))))
    };

    let is_total_tight = tight_total(&scenario.spec).is_some();
    let in_total = is_total_tight
        .then(|| least(plenty, &|amount| vec![Edit::AddToTotal { amount }]))
        .flatten();
    let in_each_year = least(plenty, &|amount| vec![Edit::AddToEachYear { amount }]);
    let mut in_one_year: Option<(RoundFigure, Repair)> = None;
    if in_each_year.is_some() && scenario.years() > 1 {
        // What is carried over is there in every later year, so then no year beats the first.
        let years = if scenario.carry_over { 1 } else { scenario.years().min(MOST_YEARS_TRIED) };
        for year in (0..years).map(|year| scenario.year_label(year)) {
            let to_beat = in_one_year.as_ref().map_or(plenty, |(least, _)| least.up(-1));
            in_one_year =
                least(to_beat, &|amount| vec![Edit::AddToYear { year, amount }]).or(in_one_year);
        }
    }
    let in_both = (is_total_tight && in_total.is_none() && in_each_year.is_none()).then(|| {
        let (yearly, _) = least(plenty, &|amount| in_both(amount, Money(plenty.value())))?;
        least(plenty, &|amount| in_both(Money(yearly.value()), amount))
    });
    [in_one_year, in_each_year, in_total, in_both.flatten()]
        .into_iter()
        .flatten()
        .map(|found| found.1)
        .collect()
}

/// What every project would cost, each in its dearest period and year, with no grant.
pub fn cost_of_everything(scenario: &Scenario) -> Money {
    let dearest = |p: &Project| {
        let year = if p.cost_change > 0.0 { scenario.years() - 1 } else { 0 };
        Money(p.price_in(year, p.min_years).0.max(p.price_in(year, p.max_years).0))
    };
    scenario.projects.iter().map(dearest).sum()
}

/// The total comes last: once it no longer limits anything, it would grow with the years.
fn in_both(yearly: Money, total: Money) -> Repair {
    vec![Edit::AddToEachYear { amount: yearly }, Edit::AddToTotal { amount: total }]
}

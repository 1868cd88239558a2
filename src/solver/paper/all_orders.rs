//! Every order of every choice of projects: the most that the decoder can reach.

use std::ops::Range;

use super::Evaluator;
use super::archive::OrderArchive;
use crate::model::words::number;
use crate::model::{Mistake, Place, Scenario, Status};

/// A few seconds' work: ten required projects, or ten optional ones.
const MOST_ORDERS: f64 = 1e7;

/// The number of orders, or a refusal that gives it.
pub fn count(scenario: &Scenario) -> Result<u64, Mistake> {
    let (required, optional) =
        (having(scenario, Status::Required), having(scenario, Status::Optional));
    let (required, optional) = (required.len() as f64, optional.len() as f64);
    // With k optional projects wanted there are C(optional, k) × (required + k)! orders. Thousands
    // of projects overflow a float, so the terms are summed relative to the last and largest.
    let ln_factorial = |n: f64| libm::lgamma(n + 1.0);
    let ln_term = |k: f64| {
        ln_factorial(optional) - ln_factorial(k) - ln_factorial(optional - k)
            + ln_factorial(required + k)
    };
    let relative: f64 =
        (0..=optional as u32).map(|k| libm::exp(ln_term(k.into()) - ln_term(optional))).sum();
    let digits = (ln_term(optional) + libm::log(relative)) / std::f64::consts::LN_10;
    let orders = libm::pow(10.0, digits).round();
    if orders <= MOST_ORDERS {
        return Ok(orders as u64);
    }
    let orders = match digits < 12.0 {
        true => number(orders),
        false => format!("about {:.1}e{}", libm::pow(10.0, digits.fract()), digits.trunc()),
    };
    let cause =
        format!("there are {orders} orders, and all-orders tries at most {}", number(MOST_ORDERS));
    Err(Place::field("method").mistake(cause, "Choose another method, or exclude some projects"))
}

/// Tries the orders with these numbers. Orders are numbered by choice, then by permutation.
pub fn try_orders(evaluator: &mut Evaluator, numbers: Range<u64>) -> OrderArchive {
    let required = having(&evaluator.scenario, Status::Required);
    let optional = having(&evaluator.scenario, Status::Optional);
    let mut archive = OrderArchive::default();
    let mut order = Vec::new();
    let mut first = 0;
    for choice in 0..1_u32 << optional.len() {
        let wanted = optional.iter().enumerate().filter(|(bit, _)| choice >> bit & 1 == 1);
        let projects: Vec<u16> =
            required.iter().chain(wanted.map(|(_, project)| project)).copied().collect();
        let end = first + (1..=projects.len() as u64).product::<u64>();
        for number in numbers.start.max(first)..numbers.end.min(end) {
            order.clone_from(&projects);
            permute(&mut order, (number - first) as u32);
            archive.offer(evaluator.evaluate(&order), || order.clone());
        }
        first = end;
    }
    archive
}

/// Applies the permutation with this number in the factorial number system.
fn permute(items: &mut [u16], mut number: u32) {
    for position in 0..items.len() {
        let choices = (items.len() - position) as u32;
        items.swap(position, position + (number % choices) as usize);
        number /= choices;
    }
}

fn having(scenario: &Scenario, status: Status) -> Vec<u16> {
    (0..)
        .zip(&scenario.projects)
        .filter(|(_, p)| p.status == status)
        .map(|(index, _)| index)
        .collect()
}

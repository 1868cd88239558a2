//! Finds the rows that are the sum of their neighbours, whatever they are called.

use std::ops::Range;

/// A sum is looked for over at most this many rows.
const LONGEST_RUN: usize = 300;
/// Subtotals, totals of subtotals, and a grand total.
const LEVELS: usize = 3;

#[derive(Clone, Copy, Default)]
pub struct RowFigures {
    pub cost: Option<f64>,
    pub co2: Option<f64>,
    /// Its label or its id sets it apart from the rows around it.
    pub stands_out: bool,
    /// It has what only a project has, such as a status.
    pub is_project: bool,
}

#[derive(Default)]
pub struct SumRows {
    /// Positions in the list.
    pub positions: Vec<usize>,
    /// Whether the sums are too many or too exact to be chance.
    pub are_convincing: bool,
}

pub fn find(rows: &[RowFigures]) -> SumRows {
    let mut left: Vec<usize> = (0..rows.len()).collect();
    let (mut telling, mut by_chance, mut covered) =
        (Vec::new(), Vec::new(), vec![false; rows.len()]);
    for _ in 0..LEVELS {
        let found_before = left.len();
        let mut at = 0;
        while at < left.len() {
            let Some((run, is_telling)) = run_summed_by(at, &left, rows) else {
                at += 1;
                continue;
            };
            left[run].iter().for_each(|&position| covered[position] = true);
            if is_telling { &mut telling } else { &mut by_chance }.push(left.remove(at));
        }
        if left.len() == found_before {
            break;
        }
    }
    // In a long list of round figures some rows add up by chance, but not in a way that covers it.
    let is_covered =
        10 * left.iter().filter(|&&position| covered[position]).count() >= 9 * left.len();
    let are_convincing = is_covered || !telling.is_empty();
    if is_covered || telling.is_empty() {
        telling.extend(by_chance);
    }
    telling.sort_unstable();
    SumRows { positions: telling, are_convincing }
}

/// The places in `left` of the rows just above or below that add up to the row at `at`, and whether
/// that is unlikely to be chance.
fn run_summed_by(at: usize, left: &[usize], rows: &[RowFigures]) -> Option<(Range<usize>, bool)> {
    let own = rows[left[at]];
    let cost = own.cost.filter(|&cost| cost != 0.0 && !own.is_project)?;
    // A subtotal of rounded figures is itself a little off.
    let tolerance = if own.stands_out { 0.005 } else { 1e-9 };
    let is_near = |sum: f64, whole: f64| (sum - whole).abs() <= tolerance * whole.abs();
    let length_of = |neighbours: &mut dyn Iterator<Item = &usize>| {
        let (mut costs, mut cuts, mut parts, mut in_proportion) = (0.0, 0.0, 0, true);
        for (length, row) in (1..=LONGEST_RUN).zip(neighbours.map(|&position| rows[position])) {
            let (part, cut) = (row.cost.unwrap_or(0.0), row.co2.unwrap_or(0.0));
            (costs, cuts, parts) = (costs + part, cuts + cut, parts + usize::from(part != 0.0));
            in_proportion &= own.co2.is_some_and(|co2| is_near(cut * cost, co2 * part));
            // Where CO2 goes with cost, as in 10, 20 and 30 lamps, its sum shows nothing more.
            let is_enough = if own.stands_out {
                parts > 1 || !row.stands_out && own.co2.is_some()
            } else {
                parts > 1 && !in_proportion
            };
            if is_enough && is_near(costs, cost) && own.co2.is_none_or(|co2| is_near(cuts, co2)) {
                return Some(length);
            } else if costs.abs() > cost.abs() * (1.0 + tolerance) {
                break;
            }
        }
        None
    };
    let below = length_of(&mut left[at + 1..].iter()).map(|length| at + 1..at + 1 + length);
    let run =
        below.or_else(|| length_of(&mut left[..at].iter().rev()).map(|length| at - length..at))?;
    let digits = digits_of(cost) + own.co2.map_or(0, digits_of);
    Some((run, own.stands_out || digits > 4 + rows.len().ilog10() as usize))
}

/// 3 for 165,000.
fn digits_of(figure: f64) -> usize {
    let text = format!("{:.9e}", figure.abs());
    text.split('e').next().unwrap_or_default().replace('.', "").trim_end_matches('0').len()
}

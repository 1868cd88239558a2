//! The primal simplex method for a few shared rows and many trees that each blend their columns.
//!
//! Each tree's weights sum to 1. One column of each, its key, takes up whatever its others leave,
//! so the basis is only as large as the shared rows (Dantzig and Van Slyke's generalised upper
//! bounds). A row's spare is sold at a lowest price and more is bought at a highest, which keeps the
//! duals in a box and makes any choice of keys a feasible start.

use crate::model::Schedule;

/// A smaller change is not pivoted on.
const LEAST_PIVOT: f64 = 1e-9;
/// A smaller weight or spare is rounding.
const NOTHING: f64 = 1e-11;

/// One way to build one tree.
pub struct MasterColumn {
    pub tree: usize,
    pub score: f64,
    pub entries: Vec<(usize, f64)>,
    pub builds: Schedule,
}

enum BasicVariable {
    /// Sells a row's spare.
    Slack(usize),
    /// Buys more of a row.
    Artificial(usize),
    MasterColumn(MasterColumn),
}

pub struct Simplex {
    size: usize,
    keys: Vec<MasterColumn>,
    basics: Vec<BasicVariable>,
    amounts: Vec<f64>,
    /// The inverse of the basis, by columns.
    inverse: Vec<f64>,
    raw_duals: Vec<f64>,
    /// The duals, without what rounding or a passing basis has put below zero.
    duals: Vec<f64>,
    tolerance: f64,
    /// The lowest and highest price of each row.
    confines: Vec<(f64, f64)>,
    /// How fast each basic amount falls as the entering one rises.
    rates: Vec<f64>,
}

impl Simplex {
    pub fn new(limits: &[f64], keys: Vec<MasterColumn>) -> Self {
        let size = limits.len();
        let mut spare = limits.to_vec();
        keys.iter().flat_map(|key| &key.entries).for_each(|&(row, entry)| spare[row] -= entry);
        let mut inverse = vec![0.0; size * size];
        let basic = |(row, &spare): (usize, &f64)| {
            inverse[row * size + row] = if spare < 0.0 { -1.0 } else { 1.0 };
            if spare < 0.0 { BasicVariable::Artificial(row) } else { BasicVariable::Slack(row) }
        };
        Self {
            size,
            keys,
            basics: spare.iter().enumerate().map(basic).collect(),
            amounts: spare.iter().map(|spare| spare.abs()).collect(),
            inverse,
            raw_duals: vec![0.0; size],
            duals: vec![0.0; size],
            tolerance: 0.0,
            confines: Vec::new(),
            rates: vec![0.0; size],
        }
    }

    /// Puts the box around `centre`.
    pub fn confine(&mut self, centre: &[f64], width: f64) {
        let confine = |&dual: &f64| {
            let reach = width.max(dual * width.min(1.0));
            ((dual - reach).max(0.0), dual + reach)
        };
        self.confines = centre.iter().map(confine).collect();
        let score = |basic: &BasicVariable| match basic {
            BasicVariable::Slack(row) => self.confines[*row].0,
            BasicVariable::Artificial(row) => -self.confines[*row].1,
            BasicVariable::MasterColumn(column) => column.score - self.keys[column.tree].score,
        };
        let scores: Vec<f64> = self.basics.iter().map(score).collect();
        for (dual, column) in self.raw_duals.iter_mut().zip(self.inverse.chunks(self.size)) {
            *dual = column.iter().zip(&scores).map(|(entry, score)| entry * score).sum();
        }
    }

    /// Whether the box, and not the rows, is what stops the duals.
    pub fn is_held_back(&self) -> bool {
        self.basics.iter().zip(&self.amounts).any(|(basic, &amount)| match basic {
            BasicVariable::Slack(row) => amount > NOTHING && self.confines[*row].0 > 0.0,
            BasicVariable::Artificial(_) => amount > NOTHING,
            BasicVariable::MasterColumn(_) => false,
        })
    }

    /// As of the last `keep_in_box`.
    pub fn duals(&self) -> &[f64] {
        &self.duals
    }

    /// A smaller gain is not worth a pivot.
    pub fn tolerance(&self) -> f64 {
        self.tolerance
    }

    pub fn value_of_key(&self, tree: usize) -> f64 {
        self.keys[tree].value(&self.duals)
    }

    /// Each column that has a weight, after it.
    pub fn columns(&self) -> impl Iterator<Item = (f64, &MasterColumn)> {
        let mut key_weights = vec![1.0; self.keys.len()];
        self.others().for_each(|(place, column)| key_weights[column.tree] -= self.amounts[place]);
        let others = self.others().map(|(place, column)| (self.amounts[place], column));
        key_weights
            .into_iter()
            .zip(&self.keys)
            .chain(others)
            .filter(|&(weight, _)| weight > NOTHING)
    }

    /// Trades in the rows whose duals have left the box.
    pub fn keep_in_box(&mut self, steps: &mut u64) {
        self.tolerance = 1e-11 * (1.0 + self.raw_duals.iter().map(|dual| dual.abs()).sum::<f64>());
        for _ in 0..4 * self.size {
            let mut best = (self.tolerance, None);
            for (row, (&dual, &(lowest, highest))) in
                self.raw_duals.iter().zip(&self.confines).enumerate()
            {
                if lowest - dual > best.0 {
                    best = (lowest - dual, Some(BasicVariable::Slack(row)));
                } else if dual - highest > best.0 {
                    best = (dual - highest, Some(BasicVariable::Artificial(row)));
                }
            }
            let (gain, Some(basic)) = best else { break };
            if !self.pivot(basic, gain, steps) {
                break;
            }
        }
        self.duals.iter_mut().zip(&self.raw_duals).for_each(|(own, dual)| *own = dual.max(0.0));
    }

    /// Brings a column in. False if it is no gain after all.
    pub fn enter(&mut self, column: MasterColumn, steps: &mut u64) -> bool {
        let gain = column.value(&self.raw_duals) - self.keys[column.tree].value(&self.raw_duals);
        *steps += 200;
        gain > 0.5 * self.tolerance && self.pivot(BasicVariable::MasterColumn(column), gain, steps)
    }

    /// The basic columns that are not keys, each after its place.
    fn others(&self) -> impl Iterator<Item = (usize, &MasterColumn)> + Clone {
        self.basics.iter().enumerate().filter_map(|(place, basic)| match basic {
            BasicVariable::MasterColumn(column) => Some((place, column)),
            _ => None,
        })
    }

    fn pivot(&mut self, entering: BasicVariable, gain: f64, steps: &mut u64) -> bool {
        let size = self.size;
        *steps += (100 + 20 * size) as u64;
        self.set_rates(&entering);
        let Some((step, leaving)) = self.ratio_test(&entering) else { return false };
        let place = match leaving {
            LeavingVariable::BasicVariable(place) => place,
            LeavingVariable::Key { tree, weight, rate } => match self.hand_over_key(tree) {
                Some(place) => {
                    (self.amounts[place], self.rates[place]) = (weight, rate);
                    place
                }
                None => {
                    self.advance(step);
                    if let BasicVariable::MasterColumn(column) = entering {
                        self.keys[tree] = column;
                    }
                    return true;
                }
            },
        };
        self.advance(step);
        (self.basics[place], self.amounts[place]) = (entering, step);
        for (column, dual) in self.inverse.chunks_mut(size).zip(&mut self.raw_duals) {
            if column[place] != 0.0 {
                let factor = column[place] / self.rates[place];
                column
                    .iter_mut()
                    .zip(&self.rates)
                    .for_each(|(entry, rate)| *entry -= factor * rate);
                column[place] = factor;
                *dual += gain * factor;
                *steps += (8 + size / 3) as u64;
            }
        }
        true
    }

    fn set_rates(&mut self, entering: &BasicVariable) {
        self.rates.fill(0.0);
        let mut add = |row: usize, amount: f64| {
            let column = &self.inverse[row * self.size..][..self.size];
            self.rates.iter_mut().zip(column).for_each(|(rate, entry)| *rate += amount * entry);
        };
        match entering {
            BasicVariable::Slack(row) => add(*row, 1.0),
            BasicVariable::Artificial(row) => add(*row, -1.0),
            BasicVariable::MasterColumn(column) => {
                column.entries.iter().for_each(|&(row, entry)| add(row, entry));
                self.keys[column.tree].entries.iter().for_each(|&(row, entry)| add(row, -entry));
            }
        }
    }

    /// How far the entering amount can rise, and what reaches zero then.
    fn ratio_test(&self, entering: &BasicVariable) -> Option<(f64, LeavingVariable)> {
        // Each tree that is involved, with the weight of its key and how fast that falls.
        let mut keys = Vec::with_capacity(self.size + 1);
        if let BasicVariable::MasterColumn(column) = entering {
            keys.push((column.tree, 1.0, 1.0));
        }
        for (place, column) in self.others() {
            let (amount, rate) = (self.amounts[place], self.rates[place]);
            match keys.iter_mut().find(|key| key.0 == column.tree) {
                Some(key) => (key.1, key.2) = (key.1 - amount, key.2 - rate),
                None => keys.push((column.tree, 1.0 - amount, -rate)),
            }
        }
        let keys = keys.into_iter().map(|(tree, weight, rate)| {
            (weight, rate, LeavingVariable::Key { tree, weight, rate })
        });
        let basics = (0..self.size)
            .map(|p| (self.amounts[p], self.rates[p], LeavingVariable::BasicVariable(p)));
        // The allowance for rounding favours large pivots among ties.
        let mut first = (f64::INFINITY, None);
        for (amount, rate, leaving) in keys.chain(basics) {
            let amount = amount.max(0.0);
            if rate > LEAST_PIVOT && amount + 1e-14 < first.0 * rate {
                first = ((amount + 1e-14) / rate, Some((amount / rate, leaving)));
            }
        }
        first.1
    }

    /// Makes another basic column of a tree its key, and returns the place that the old key takes.
    fn hand_over_key(&mut self, tree: usize) -> Option<usize> {
        let places: Vec<usize> = self.others().filter(|o| o.1.tree == tree).map(|o| o.0).collect();
        let place = *places.first()?;
        for column in self.inverse.chunks_mut(self.size) {
            column[place] = -places.iter().map(|&other| column[other]).sum::<f64>();
        }
        if let BasicVariable::MasterColumn(column) = &mut self.basics[place] {
            std::mem::swap(column, &mut self.keys[tree]);
        }
        Some(place)
    }

    fn advance(&mut self, step: f64) {
        self.amounts.iter_mut().zip(&self.rates).for_each(|(amount, rate)| *amount -= step * rate);
    }
}

enum LeavingVariable {
    BasicVariable(usize),
    Key { tree: usize, weight: f64, rate: f64 },
}

impl MasterColumn {
    fn value(&self, duals: &[f64]) -> f64 {
        self.entries.iter().fold(self.score, |value, &(row, entry)| value - duals[row] * entry)
    }
}

//! The primal simplex method for the master problem, which has few shared rows and many trees.
//!
//! The weights of each tree's columns sum to 1. One column of each tree, its *key*, takes whatever
//! weight the others leave, so the basis is only as large as the shared rows (generalised upper
//! bounding: Dantzig and Van Slyke, 1967).
//!
//! Each row has a slack variable, which earns the lowest price that the row's dual may have, and an
//! artificial variable, which costs the highest. That keeps the duals in a box, and makes any choice
//! of keys a feasible start.

#[cfg(test)]
mod tests;

use crate::model::Schedule;

/// A smaller element is not pivoted on.
const LEAST_PIVOT: f64 = 1e-9;
/// A smaller value of a variable is rounding noise.
const NEGLIGIBLE: f64 = 1e-11;

/// One way to build one tree.
pub struct MasterColumn {
    pub tree: usize,
    /// Its coefficient in the objective.
    pub score: f64,
    /// Its coefficients in the shared rows, each after the row's index.
    pub entries: Vec<(usize, f64)>,
    pub builds: Schedule,
}

enum BasicVariable {
    /// What a row has to spare.
    Slack(usize),
    /// What a row is exceeded by.
    Artificial(usize),
    Column(MasterColumn),
}

pub struct Simplex {
    /// The number of shared rows.
    size: usize,
    keys: Vec<MasterColumn>,
    basics: Vec<BasicVariable>,
    /// The value of each basic variable.
    amounts: Vec<f64>,
    /// The inverse of the basis, by columns.
    inverse: Vec<f64>,
    raw_duals: Vec<f64>,
    /// The duals, raised to zero where rounding or an intermediate basis has made them negative.
    duals: Vec<f64>,
    tolerance: f64,
    /// The lowest and the highest value that each row's dual may have.
    dual_box: Vec<(f64, f64)>,
    /// How fast each basic variable falls as the entering one rises.
    rates: Vec<f64>,
}

impl Simplex {
    /// Starts with all the weight on the keys, one for each tree. `set_box` must come next.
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
            dual_box: Vec::new(),
            rates: vec![0.0; size],
        }
    }

    /// Puts the box around the duals `centre`, and works out the duals of the present basis.
    pub fn set_box(&mut self, centre: &[f64], width: f64) {
        let around = |&dual: &f64| {
            let reach = width.max(dual * width.min(1.0));
            ((dual - reach).max(0.0), dual + reach)
        };
        self.dual_box = centre.iter().map(around).collect();
        let score = |basic: &BasicVariable| match basic {
            BasicVariable::Slack(row) => self.dual_box[*row].0,
            BasicVariable::Artificial(row) => -self.dual_box[*row].1,
            BasicVariable::Column(column) => column.score - self.keys[column.tree].score,
        };
        let scores: Vec<f64> = self.basics.iter().map(score).collect();
        for (dual, column) in self.raw_duals.iter_mut().zip(self.inverse.chunks(self.size)) {
            *dual = column.iter().zip(&scores).map(|(entry, score)| entry * score).sum();
        }
    }

    /// Whether the box holds a dual back. If not, an optimum within it is a true optimum.
    pub fn box_binds(&self) -> bool {
        self.basics.iter().zip(&self.amounts).any(|(basic, &amount)| match basic {
            BasicVariable::Slack(row) => amount > NEGLIGIBLE && self.dual_box[*row].0 > 0.0,
            BasicVariable::Artificial(_) => amount > NEGLIGIBLE,
            BasicVariable::Column(_) => false,
        })
    }

    /// As of the last `keep_duals_in_box`.
    pub fn duals(&self) -> &[f64] {
        &self.duals
    }

    /// A smaller reduced cost is not worth a pivot.
    pub fn tolerance(&self) -> f64 {
        self.tolerance
    }

    /// The dual value of a tree: a column must be worth more than this to enter.
    pub fn value_of_key(&self, tree: usize) -> f64 {
        self.keys[tree].value(&self.duals)
    }

    /// The columns of the present solution, each after its weight.
    pub fn weighted_columns(&self) -> impl Iterator<Item = (f64, &MasterColumn)> {
        let mut key_weights = vec![1.0; self.keys.len()];
        self.non_keys()
            .for_each(|(position, column)| key_weights[column.tree] -= self.amounts[position]);
        let others = self.non_keys().map(|(position, column)| (self.amounts[position], column));
        key_weights
            .into_iter()
            .zip(&self.keys)
            .chain(others)
            .filter(|&(weight, _)| weight > NEGLIGIBLE)
    }

    /// Pivots in the slack or the artificial variable of each row whose dual has left the box.
    pub fn keep_duals_in_box(&mut self, steps: &mut u64) {
        self.tolerance = 1e-11 * (1.0 + self.raw_duals.iter().map(|dual| dual.abs()).sum::<f64>());
        for _ in 0..4 * self.size {
            let mut best = (self.tolerance, None);
            for (row, (&dual, &(lowest, highest))) in
                self.raw_duals.iter().zip(&self.dual_box).enumerate()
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

    /// Pivots a column in. False if its reduced cost shows no gain after all.
    pub fn enter(&mut self, column: MasterColumn, steps: &mut u64) -> bool {
        let gain = column.value(&self.raw_duals) - self.keys[column.tree].value(&self.raw_duals);
        *steps += 200;
        gain > 0.5 * self.tolerance && self.pivot(BasicVariable::Column(column), gain, steps)
    }

    /// The basic columns that are not keys, each after its position in the basis.
    fn non_keys(&self) -> impl Iterator<Item = (usize, &MasterColumn)> + Clone {
        self.basics.iter().enumerate().filter_map(|(position, basic)| match basic {
            BasicVariable::Column(column) => Some((position, column)),
            _ => None,
        })
    }

    /// Brings in a variable whose reduced cost is `gain`. False if nothing limits its rise.
    fn pivot(&mut self, entering: BasicVariable, gain: f64, steps: &mut u64) -> bool {
        let size = self.size;
        *steps += (100 + 20 * size) as u64;
        self.set_rates(&entering);
        let Some((step, leaving)) = self.ratio_test(&entering) else { return false };
        let position = match leaving {
            LeavingVariable::Basic(position) => position,
            LeavingVariable::Key { tree, weight, rate } => match self.change_key(tree) {
                Some(position) => {
                    (self.amounts[position], self.rates[position]) = (weight, rate);
                    position
                }
                // The tree has only its key in the basis, which the entering column replaces.
                None => {
                    self.advance(step);
                    if let BasicVariable::Column(column) = entering {
                        self.keys[tree] = column;
                    }
                    return true;
                }
            },
        };
        self.advance(step);
        (self.basics[position], self.amounts[position]) = (entering, step);
        for (column, dual) in self.inverse.chunks_mut(size).zip(&mut self.raw_duals) {
            if column[position] != 0.0 {
                let factor = column[position] / self.rates[position];
                column
                    .iter_mut()
                    .zip(&self.rates)
                    .for_each(|(entry, rate)| *entry -= factor * rate);
                column[position] = factor;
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
            BasicVariable::Column(column) => {
                column.entries.iter().for_each(|&(row, entry)| add(row, entry));
                self.keys[column.tree].entries.iter().for_each(|&(row, entry)| add(row, -entry));
            }
        }
    }

    /// How far the entering variable can rise, and which variable then reaches zero.
    fn ratio_test(&self, entering: &BasicVariable) -> Option<(f64, LeavingVariable)> {
        // Each tree that is involved, with the weight of its key and how fast that falls.
        let mut keys = Vec::with_capacity(self.size + 1);
        if let BasicVariable::Column(column) = entering {
            keys.push((column.tree, 1.0, 1.0));
        }
        for (position, column) in self.non_keys() {
            let (amount, rate) = (self.amounts[position], self.rates[position]);
            match keys.iter_mut().find(|key| key.0 == column.tree) {
                Some(key) => (key.1, key.2) = (key.1 - amount, key.2 - rate),
                None => keys.push((column.tree, 1.0 - amount, -rate)),
            }
        }
        let keys = keys.into_iter().map(|(tree, weight, rate)| {
            (weight, rate, LeavingVariable::Key { tree, weight, rate })
        });
        let basics =
            (0..self.size).map(|p| (self.amounts[p], self.rates[p], LeavingVariable::Basic(p)));
        // The small allowance makes the largest pivot element win among ties, which is more stable.
        let mut first = (f64::INFINITY, None);
        for (amount, rate, leaving) in keys.chain(basics) {
            let amount = amount.max(0.0);
            if rate > LEAST_PIVOT && amount + 1e-14 < first.0 * rate {
                first = ((amount + 1e-14) / rate, Some((amount / rate, leaving)));
            }
        }
        first.1
    }

    /// Makes another basic column of a tree its key. Returns the position that the old key takes.
    fn change_key(&mut self, tree: usize) -> Option<usize> {
        let positions: Vec<usize> =
            self.non_keys().filter(|o| o.1.tree == tree).map(|o| o.0).collect();
        let position = *positions.first()?;
        for column in self.inverse.chunks_mut(self.size) {
            column[position] = -positions.iter().map(|&other| column[other]).sum::<f64>();
        }
        if let BasicVariable::Column(column) = &mut self.basics[position] {
            std::mem::swap(column, &mut self.keys[tree]);
        }
        Some(position)
    }

    fn advance(&mut self, step: f64) {
        self.amounts.iter_mut().zip(&self.rates).for_each(|(amount, rate)| *amount -= step * rate);
    }
}

enum LeavingVariable {
    Basic(usize),
    Key { tree: usize, weight: f64, rate: f64 },
}

impl MasterColumn {
    /// Its score, less what it takes from the rows at these dual prices.
    fn value(&self, duals: &[f64]) -> f64 {
        self.entries.iter().fold(self.score, |value, &(row, entry)| value - duals[row] * entry)
    }
}

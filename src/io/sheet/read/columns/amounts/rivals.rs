//! Ranks the columns that could each give an amount, and takes the best or the parts that add up.

use std::cmp::Reverse;

use super::AmountChooser;
use crate::io::sheet::read::columns::parts;
use crate::io::sheet::read::header::{Certainty, ColumnHeader, vocabulary as v};
use crate::io::sheet::{AmountBasis, Co2Period, ColumnSum, Meaning};
use crate::model::Field;

/// A doubt offers at most this many single columns.
const MOST_RIVALS: usize = 4;

impl AmountChooser<'_, '_> {
    /// The columns that are the most direct: for one unit where units are counted, yearly, not a
    /// rate, and neither a low nor a high estimate. The most certain comes first.
    pub(super) fn best_of(&self, mut pool: Vec<usize>) -> Vec<usize> {
        let is_counted = self.columns.of(Field::Units).is_some();
        let has_sure = pool.iter().any(|&index| {
            self.header(index).certainty > Certainty::Hinted && self.header(index).part.is_none()
        });
        let rank = |index: usize| {
            let header = self.header(index);
            let is_sure =
                header.certainty > Certainty::Hinted || (header.part.is_some() && !has_sure);
            let is_cut = self.meaning != Meaning::CO2 || header.says_cut();
            let suits_basis = (header.basis == Some(AmountBasis::Unit)) == is_counted;
            let is_yearly = header.period != Some(Co2Period::Lifetime);
            // Beside "Saving (£)", a saving with no unit is one of something else.
            let has_unit = self.meaning != Meaning::SAVING
                || header.unit.currency.is_some()
                || header.part.is_some();
            let has_figures = self.table.texts(index).any(|text| text.contains(char::is_numeric));
            (
                has_figures,
                is_sure,
                header.unit.per.is_none(),
                !header.is_side_estimate(),
                is_cut,
                suits_basis,
                is_yearly,
                has_unit,
            )
        };
        let best = pool.iter().map(|&index| rank(index)).max();
        pool.retain(|&index| Some(rank(index)) == best);
        pool.sort_by_key(|&index| {
            (self.header(index).part.is_some(), Reverse(self.header(index).certainty))
        });
        pool
    }

    pub(super) fn choose_among(&mut self, pool: Vec<usize>) {
        let Some(&first) = pool.first() else { return };
        let (table, header) = (self.table, self.header(first));
        let singles = || pool.iter().take(MOST_RIVALS).map(|&index| self.sum(&[index], &[]));
        if pool.len() == 1 || header.certainty == Certainty::Verbatim {
            self.take_one(first);
        } else if let Some(total) = parts::total_among(table, &pool) {
            self.take_one(total);
        } else if let (&[low, high], true) =
            (&pool[..], header.has(v::LOW) && self.header(pool[1]).has(v::HIGH))
        {
            for index in [low, high] {
                self.columns.give_sum(table, &table.address(index).into(), self.meaning);
                self.columns.columns[index].usage.iter_mut().for_each(|usage| usage.weight = 0.5);
            }
        } else if let Some(years) = parts::by_year(table, &pool).filter(|_| self.meaning.recurs()) {
            // A yearly figure for 2030 and one for 2040 are one figure at two times.
            let (earliest, latest) = (years[0], years[years.len() - 1]);
            let mut options =
                vec![self.sum(&[latest], &[]), self.sum(&[earliest], &[]), self.sum(&years, &[])];
            if header.has(v::EMISSIONS) && !header.says_cut() {
                options.insert(0, self.sum(&[earliest], &[latest]));
            }
            self.ask(options, 0);
        } else if let Some(parts) = parts::that_add_up(table, &pool) {
            let sum = self.sum(&parts, &[]);
            match parts::total_at_odds(table, &parts) {
                Some(total) => self.ask(vec![self.sum(&[total], &[]), sum], 0),
                None => self.columns.give_sum(table, &sum, self.meaning),
            }
        } else {
            let mut in_order = pool.clone();
            in_order.sort_unstable();
            let currency =
                |header: &ColumnHeader| header.unit.currency.map(|currency| currency.name);
            let named = pool.iter().filter_map(|&index| currency(self.header(index)));
            // A total or a net figure already holds the others.
            let count = |terms| pool.iter().filter(|&&index| self.header(index).has(terms)).count();
            let are_alike = [v::WHOLE, v::NET].into_iter().all(|t| count(t) % pool.len() == 0);
            let never_overlap = parts::never_overlap(table, &pool);
            let can_add = named.clone().min() == named.max() && (are_alike || never_overlap);
            let options: Vec<ColumnSum> =
                singles().chain(can_add.then(|| self.sum(&in_order, &[]))).collect();
            let says = |terms| {
                pool.iter().take(MOST_RIVALS).position(|&index| self.header(index).has(terms))
            };
            let net = says(v::NET).filter(|_| self.meaning.recurs());
            let sum = (can_add && never_overlap).then_some(options.len() - 1);
            // Of the same cost in two currencies, the one that goes with the savings.
            let of_savings = table
                .headers
                .iter()
                .filter(|other| other.meaning == Some(Meaning::SAVING))
                .find_map(currency);
            let matching = pool
                .iter()
                .take(MOST_RIVALS)
                .position(|&index| currency(self.header(index)) == of_savings);
            let likely = sum
                .or(matching.filter(|&at| at > 0 && of_savings.is_some()))
                .or(net)
                .or(says(v::WHOLE))
                .unwrap_or(0);
            self.ask(options, likely);
        }
    }
}

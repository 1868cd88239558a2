//! Chooses the columns of one amount, such as the cost, among all whose headers are about it. They
//! may be rivals, parts that add up, or the levels before and after the works.

use std::cmp::Reverse;

use super::assignment::ColumnAssignment;
use super::objection::{self, Objection};
use super::parts;
use crate::io::sheet::read::context::ImportContext;
use crate::io::sheet::read::header::{Certainty, ColumnHeader, Level, vocabulary as v};
use crate::io::sheet::read::layout::SheetTable;
use crate::io::sheet::unit::{Dimension, WordPosition};
use crate::io::sheet::wording::quoted;
use crate::io::sheet::{AmountBasis, Co2Period, ColumnSum, ImportAnswer, Meaning, Remedy};
use crate::model::Field;

/// A doubt offers at most this many single columns.
const MOST_RIVALS: usize = 4;

pub struct AmountChooser<'a, 'c> {
    pub table: &'a SheetTable<'a>,
    pub columns: &'a mut ColumnAssignment,
    pub context: &'a mut ImportContext<'c>,
    pub meaning: Meaning,
}

impl<'a> AmountChooser<'a, '_> {
    pub fn choose(&mut self, candidates: &[usize]) {
        let mut suited = Vec::new();
        for &index in candidates {
            match objection::to(self.table, index, self.meaning)
                .or_else(|| self.counted_twice(index))
            {
                Some(objection) => self.columns.columns[index].objection = Some(objection),
                None => suited.push(index),
            }
        }
        let table = self.table;
        let at = |level| -> Vec<usize> {
            suited.iter().copied().filter(|&i| table.headers[i].level == level).collect()
        };
        let (before, after, direct) = (at(Some(Level::Before)), at(Some(Level::After)), at(None));
        for (levels, when) in [(&before, "before"), (&after, "after")] {
            for &index in levels {
                let holds =
                    format!("the level {when} the project, and not the change that it makes");
                self.columns.columns[index].objection = Some(Objection::new(self.meaning, holds));
            }
        }
        let is_stated =
            |&index: &usize| self.meaning != Meaning::CO2 || self.header(index).says_cut();
        if direct.iter().any(is_stated) || !self.choose_levels(&before, &after, &direct, candidates)
        {
            // "Projected CO2" and "New O&M cost" are more likely what the project does.
            let is_effect = |&index: &usize| {
                !self.header(index).has(v::EMISSIONS) && !self.header(index).has(v::BILL)
            };
            let lone_after =
                after.iter().copied().filter(|_| before.is_empty() && direct.is_empty());
            let pool: Vec<usize> =
                direct.iter().copied().chain(lone_after.filter(is_effect)).collect();
            self.choose_among(self.best_of(pool));
        }
    }

    fn header(&self, index: usize) -> &'a ColumnHeader {
        &self.table.headers[index]
    }

    fn sum(&self, added: &[usize], subtracted: &[usize]) -> ColumnSum {
        let addresses =
            |indices: &[usize]| indices.iter().map(|&index| self.table.address(index)).collect();
        ColumnSum { added: addresses(added), subtracted: addresses(subtracted) }
    }

    /// A running cost that the saving already allows for.
    fn counted_twice(&self, index: usize) -> Option<Objection> {
        let saving = self
            .columns
            .position(Meaning::SAVING)
            .filter(|_| self.meaning == Meaning::RunningCost)?;
        let (saving, cost) = (self.header(saving), self.header(index));
        let is_bill =
            !cost.has(v::CHANGE) && (cost.has(v::BILL) || cost.level == Some(Level::Before));
        let has_before = self
            .table
            .headers
            .iter()
            .any(|h| h.meaning == cost.meaning && h.level == Some(Level::Before));
        (saving.has(v::NET)
            || cost.is_gain_negative.is_some()
            || is_bill
            || (cost.level.is_some() && has_before))
            .then(|| {
                Objection::new(self.meaning, "a cost that the money saved is taken to allow for")
            })
    }

    /// The difference of the levels before and after, or the level before times the share that is cut.
    fn choose_levels(
        &mut self,
        before: &[usize],
        after: &[usize],
        unmarked: &[usize],
        all: &[usize],
    ) -> bool {
        let (before, after) =
            (parts::whole_or_parts(self.table, before), parts::whole_or_parts(self.table, after));
        let is_share = |&&index: &&usize| {
            self.header(index).unit.dimension() == Some(Dimension::Share)
                && self.header(index).says_cut()
        };
        let share = all.iter().find(is_share).filter(|_| self.meaning == Meaning::CO2);
        let is_level = |&&index: &&usize| self.header(index).has(v::EMISSIONS);
        match (&before[..], &after[..], share, unmarked.iter().find(is_level)) {
            ([_, ..], [_, ..], ..) => {
                let is_cost = self.meaning == Meaning::RunningCost;
                let sum =
                    if is_cost { self.sum(&after, &before) } else { self.sum(&before, &after) };
                self.columns.give_sum(self.table, &sum, self.meaning);
            }
            (&[level], [], Some(&share), _) | ([], [], Some(&share), Some(&level)) => {
                self.columns.give(level, self.meaning).size = Some(share);
            }
            (&[level], [], _, Some(&other)) => {
                self.ask(vec![self.sum(&[level], &[other]), self.sum(&[other], &[])], 0)
            }
            ([], &[level], _, Some(&other)) => {
                self.ask(vec![self.sum(&[other], &[level]), self.sum(&[other], &[])], 0)
            }
            _ => return false,
        }
        true
    }

    /// The columns that are the most direct: for one unit where units are counted, yearly, not a
    /// rate, and neither a low nor a high estimate. The most certain comes first.
    fn best_of(&self, mut pool: Vec<usize>) -> Vec<usize> {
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

    fn choose_among(&mut self, pool: Vec<usize>) {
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
            let can_add = named.clone().min() == named.max();
            let options: Vec<ColumnSum> =
                singles().chain(can_add.then(|| self.sum(&in_order, &[]))).collect();
            let says = |terms| {
                pool.iter().take(MOST_RIVALS).position(|&index| self.header(index).has(terms))
            };
            let net = says(v::NET).filter(|_| self.meaning.recurs());
            let never_overlap =
                (can_add && parts::never_overlap(table, &pool)).then_some(options.len() - 1);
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
            let likely = never_overlap
                .or(matching.filter(|&at| at > 0 && of_savings.is_some()))
                .or(net)
                .or(says(v::WHOLE))
                .unwrap_or(0);
            self.ask(options, likely);
        }
    }

    /// Where no header is known to be about savings, asks about a yearly figure that could be one.
    pub fn ask_about_unknown(&mut self) {
        let could_be = |&index: &usize| {
            let header = self.header(index);
            let is_yearly_money = header.unit.times_a_year >= Some(1.0)
                && header.unit.per.is_none()
                && header.unit.base.is_none();
            header.meaning.is_none()
                && is_yearly_money
                && !header.unknown.is_empty()
                && self.table.distinct_share(index) > 0.0
                && !self.table.is_text(index)
        };
        if let Some(index) = self.columns.open().into_iter().find(could_be) {
            let question = format!(
                "{} is a yearly figure, and its words are not known. What does it hold?",
                self.table.column_name(index)
            );
            self.ask_whether_to_use(index, question, false);
        }
    }

    /// Takes a column, with a doubt where its header leaves room for one.
    fn take_one(&mut self, index: usize) {
        let (header, column) = (self.header(index), self.table.column_name(index));
        let is_level = header.level.is_some()
            || (header.has(v::EMISSIONS) && !header.says_cut() && !header.has(v::CHANGE));
        let unknown = header
            .unknown_at(WordPosition::AmongUnits)
            .filter(|_| header.unit.dimension().is_none());
        let (question, is_likely) = match (self.meaning, unknown) {
            (Meaning::CO2, _) if is_level => {
                (format!("{column} does not say that it is a cut. What does it hold?"), true)
            }
            (Meaning::RunningCost, _) if header.has(v::BILL) && !header.has(v::CHANGE) => (
                format!(
                    "{column} may be a bill that is paid with or without the project. What does it hold?"
                ),
                false,
            ),
            (Meaning::SAVING, None)
                if (header.has(v::WHOLE) || !header.unknown.is_empty())
                    && header.period.is_none()
                    && self.columns.of(Field::Units).is_none() =>
            {
                (format!("{column} does not say that it is for one year. What does it hold?"), true)
            }
            (Meaning::SAVING | Meaning::RunningCost, Some(word)) => (
                format!(
                    "{column} has {}, which is not known as a unit of money. What does it hold?",
                    quoted(word)
                ),
                false,
            ),
            _ => {
                if self.meaning == Meaning::COST
                    && header.unit.times_a_year >= Some(1.0)
                    && header.part.is_none()
                {
                    let text =
                        format!("{column} says that it is yearly, and is taken as paid once");
                    self.context.note(text, Some(Remedy::Meaning));
                }
                return self.columns.give_sum(self.table, &self.sum(&[index], &[]), self.meaning);
            }
        };
        self.ask_whether_to_use(index, question, is_likely);
    }

    fn ask_whether_to_use(&mut self, index: usize, question: String, is_likely: bool) {
        let sum = self.sum(&[index], &[]);
        let options = vec![
            (
                ImportAnswer::Use(sum.clone(), Some(self.meaning)),
                format!("the project's {}", self.meaning.in_words()),
            ),
            (ImportAnswer::Use(sum.clone(), None), "something else, not to be used".into()),
        ];
        if self.context.ask(question, options, usize::from(!is_likely)) == 0 {
            self.columns.give_sum(self.table, &sum, self.meaning);
        }
    }

    fn ask(&mut self, sums: Vec<ColumnSum>, likely: usize) {
        let option = |sum: &ColumnSum| {
            let words = match (&sum.added[..], &sum.subtracted[..]) {
                ([only], []) => self.table.short_name(only.index),
                ([from], [less]) => format!(
                    "{} less {}",
                    self.table.short_name(from.index),
                    self.table.short_name(less.index)
                ),
                _ => format!("the sum {sum}"),
            };
            (ImportAnswer::Use(sum.clone(), Some(self.meaning)), words)
        };
        let options = sums.iter().map(option).collect();
        let question =
            format!("Several columns could give the {}. Which is meant?", self.meaning.in_words());
        let taken = self.context.ask(question, options, likely);
        self.columns.give_sum(self.table, &sums[taken], self.meaning);
    }
}

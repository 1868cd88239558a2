//! The questions that are put to the user where the headers leave an amount's columns in doubt.

use super::AmountChooser;
use crate::io::cell::unit::WordPosition;
use crate::io::cell::wording::quoted;
use crate::io::sheet::read::header::vocabulary as v;
use crate::io::sheet::{ColumnSum, ImportAnswer, Meaning, Remedy};
use crate::model::Field;

impl AmountChooser<'_, '_> {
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
    pub(super) fn take_one(&mut self, index: usize) {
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

    pub(super) fn ask(&mut self, sums: Vec<ColumnSum>, likely: usize) {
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

//! Settles what each amount is for (one unit or the project, a year or a lifetime) and its sign.

use super::TableReader;
use super::scales::USUAL_PAYBACK_POWER;
use crate::io::cell::unit::WordPosition;
use crate::io::cell::wording::quoted;
use crate::io::sheet::read::context::ImportContext;
use crate::io::sheet::read::header::{Certainty, vocabulary as v};
use crate::io::sheet::{AmountBasis, Co2Period, ImportAnswer, Meaning, Remedy};
use crate::model::Field;

const BASES: [AmountBasis; 2] = [AmountBasis::Unit, AmountBasis::Project];

impl TableReader<'_> {
    /// It matters only where some project has several units.
    pub(super) fn settle_bases(&mut self, context: &mut ImportContext) {
        for reader in &mut self.readers {
            let is_for_all = reader.usage.size.is_some_and(|_| {
                reader.header().basis != Some(AmountBasis::Unit)
                    || reader.header().unit.per.is_some()
            });
            reader.basis = if is_for_all {
                AmountBasis::Project
            } else {
                reader.header().basis.unwrap_or(AmountBasis::Unit)
            };
            let item =
                reader.header().unknown_at(WordPosition::AfterPer).filter(|_| reader.has_amounts());
            if let (Some(item), None) = (item, self.columns.of(Field::Units)) {
                let text = format!(
                    "{} is per {}, and no column says how many there are, so one is taken",
                    reader.name(),
                    quoted(item)
                );
                context.note(text, Some(Remedy::Meaning));
            }
        }
        if self.rows.iter().all(|row| self.units_in(row) == 1.0) {
            return;
        }
        let likely = self.stated_basis(Meaning::CO2).unwrap_or(AmountBasis::Unit);
        let cost = self.settle_basis(Meaning::COST, ImportAnswer::CostPer, likely, context);
        let co2 = self.settle_basis(Meaning::CO2, ImportAnswer::Co2Per, cost, context);
        let saving = self.settle_basis(Meaning::SAVING, ImportAnswer::SavingPer, cost, context);
        for reader in self
            .readers
            .iter_mut()
            .filter(|reader| reader.header().basis.is_none() && reader.usage.size.is_none())
        {
            reader.basis = match reader.meaning() {
                Meaning::CO2 | Meaning::Co2Estimate | Meaning::EnergySaved => co2,
                Meaning::SAVING | Meaning::RunningCost => saving,
                _ => cost,
            };
        }
    }

    fn stated_basis(&self, meaning: Meaning) -> Option<AmountBasis> {
        self.first(meaning)
            .filter(|reader| reader.header().basis.is_some() || reader.usage.size.is_some())
            .map(|reader| reader.basis)
    }

    /// Where the header does not say, `likely` is taken, unless the figures speak against it.
    fn settle_basis(
        &mut self,
        meaning: Meaning,
        answer: fn(AmountBasis) -> ImportAnswer,
        likely: AmountBasis,
        context: &mut ImportContext,
    ) -> AmountBasis {
        let (Some(column), None) =
            (self.first(meaning).map(|reader| reader.name()), self.stated_basis(meaning))
        else {
            return self.stated_basis(meaning).unwrap_or(likely);
        };
        let can_compare = meaning != Meaning::COST || self.stated_basis(Meaning::CO2).is_some();
        let oddness = BASES.map(|basis| {
            self.set_basis(meaning, basis);
            let payback = || {
                Some(libm::log10(self.median_ratio(Meaning::COST, meaning)?) - USUAL_PAYBACK_POWER)
            };
            let oddness = if meaning == Meaning::SAVING {
                payback()
            } else {
                self.price().map(|price| self.oddness(price))
            };
            oddness.filter(|_| can_compare).map_or(0.0, f64::abs)
        });
        let (likely, other) = (likely as usize, 1 - likely as usize);
        let likely = if oddness[other] < 1.0 && oddness[likely] > oddness[other] + 0.7 {
            other
        } else {
            likely
        };
        let options = BASES.into_iter().zip(["for one unit", "for the whole project"]);
        let options = options.map(|(basis, words)| (answer(basis), words.into())).collect();
        let basis = BASES[context.ask(
            format!("{column}: is it for one unit or for the whole project?"),
            options,
            likely,
        )];
        self.set_basis(meaning, basis);
        basis
    }

    fn set_basis(&mut self, meaning: Meaning, basis: AmountBasis) {
        self.readers
            .iter_mut()
            .filter(|reader| reader.meaning() == meaning)
            .for_each(|reader| reader.basis = basis);
    }

    pub(super) fn settle_period(&mut self, context: &mut ImportContext) {
        let Some(co2) = self.first(Meaning::CO2) else { return };
        let of_size = co2.usage.size.and_then(|size| self.table.headers[size].period);
        let of_note = co2
            .unit
            .times_a_year
            .filter(|_| co2.header().own_unit.times_a_year.is_none())
            .map(|_| Co2Period::Year);
        let period = co2.header().period.or(of_size).or(of_note).unwrap_or_else(|| {
            let periods = [
                (Co2Period::Year, "cut each year"),
                (Co2Period::Lifetime, "cut over the project's lifetime"),
            ];
            let options =
                periods.map(|(period, words)| (ImportAnswer::Co2Over(period), words.into()));
            periods[context.ask(
                format!("{}: is the CO₂ yearly or lifetime?", co2.name()),
                options.into(),
                0,
            )]
            .0
        });
        for reader in self
            .readers
            .iter_mut()
            .filter(|reader| matches!(reader.meaning(), Meaning::CO2 | Meaning::Co2Estimate))
        {
            reader.period = period;
        }
    }

    /// Costs may be written as outflows, and cuts and savings as changes.
    pub(super) fn settle_signs(&mut self, context: &mut ImportContext) {
        let mut are_costs_outflows = false;
        for meaning in [
            Meaning::COST,
            Meaning::CO2,
            Meaning::SAVING,
            Meaning::RunningCost,
            Meaning::GrantAmount,
        ] {
            let Some(reader) = self
                .first(meaning)
                .filter(|reader| reader.header().certainty != Certainty::Verbatim)
            else {
                continue;
            };
            let header = reader.header();
            let figures: Vec<f64> =
                self.rows.iter().filter_map(|row| self.total(row, meaning)).collect();
            let count =
                |test: fn(&f64) -> bool| figures.iter().filter(|figure| test(figure)).count();
            let (negative, positive) =
                (count(|&figure| figure < 0.0), count(|&figure| figure > 0.0));
            let is_change = header.has(v::CHANGE) || header.has(v::NET);
            let (is_doubtful, is_likely, readings) = match meaning {
                Meaning::CO2 if header.is_gain_negative == Some(true) => {
                    (true, true, ["a cut", "a rise in emissions"])
                }
                _ if negative == 0
                    || header.level.is_some()
                    || header.is_gain_negative.is_some() =>
                {
                    continue;
                }
                Meaning::CO2 => (
                    negative > positive || (is_change && !header.says_cut()),
                    negative >= positive,
                    ["a cut", "a rise in emissions"],
                ),
                Meaning::SAVING => (
                    negative > positive,
                    positive == 0 && !header.has(v::NET) && !are_costs_outflows,
                    ["money saved", "money lost"],
                ),
                Meaning::RunningCost => (
                    positive == 0 || are_costs_outflows,
                    are_costs_outflows || !is_change,
                    ["money paid", "money saved"],
                ),
                _ => (positive == 0, true, ["that amount, written with a minus", "a mistake"]),
            };
            if !is_doubtful {
                continue;
            }
            let address = self.table.address(reader.index);
            let answer = |turns| {
                if meaning == Meaning::CO2 {
                    ImportAnswer::CutsAreNegative(turns)
                } else {
                    ImportAnswer::TurnSign(address, turns)
                }
            };
            let has = if positive == 0 { "no positive figure" } else { "figures of both signs" };
            let turns = context.ask_whether(
                format!("{} has {has}. What is a negative one?", reader.name()),
                answer,
                readings,
                is_likely,
            );
            are_costs_outflows |= turns && meaning == Meaning::COST;
            let follows = |other| {
                other == meaning
                    || matches!(
                        (meaning, other),
                        (Meaning::COST, Meaning::CostEstimate | Meaning::YearlySpending)
                            | (Meaning::CO2, Meaning::Co2Estimate)
                    )
            };
            self.readers
                .iter_mut()
                .filter(|reader| follows(reader.meaning()))
                .for_each(|reader| reader.is_sign_turned = turns);
        }
    }
}

//! Settles the scale of each amount, and checks it against what a tonne usually costs.

use super::notes::{self, UnitNote};
use super::{COMPARED_ROWS, TableReader};
use crate::io::cell::number::shifted;
use crate::io::cell::unit::WordPosition;
use crate::io::cell::wording::quoted;
use crate::io::sheet::read::context::ImportContext;
use crate::io::sheet::read::grid::GridRow;
use crate::io::sheet::read::header::Certainty;
use crate::io::sheet::{Co2Period, ImportAnswer, Meaning, Remedy, scale_name};
use crate::model::words::{money, significant};
use crate::model::{Kind, Money};

/// Measures mostly cost from some hundreds to some tens of thousands of euros for each tonne that
/// they cut a year. This is the power of ten of the middle of that.
const USUAL_PRICE_POWER: f64 = 3.3;
/// A price that is this many powers of ten from the usual is more likely a slip of scale.
const ODD_PRICE_POWERS: f64 = 2.6;
/// The power of ten of a usual payback in years.
pub(super) const USUAL_PAYBACK_POWER: f64 = 0.9;
/// Lifetime CO2 is compared as if it were for this many years.
const USUAL_LIFE: f64 = 15.0;

impl TableReader<'_> {
    pub(super) fn follow_notes(&mut self, notes: &[UnitNote], context: &mut ImportContext) {
        for reader in self.readers.iter_mut().filter(|reader| reader.meaning().is_amount()) {
            let Some(note) = notes::for_meaning(notes, reader.meaning()) else { continue };
            if reader.meaning().recurs()
                && reader.header().period.is_none()
                && note.subject != Some(Meaning::COST)
            {
                reader.unit.times_a_year = note.unit.times_a_year;
            }
            let scale = scale_name(note.unit.power(), reader.meaning().kind() == Kind::Tonnes);
            if reader.unit.scale.is_none() && reader.unit.dimension().is_none() {
                reader.borrow_unit(&note.unit);
                if note.unit.power() != 0
                    && reader.usual.power() == note.unit.power()
                    && note.unit.factor() == 1.0
                {
                    let what =
                        if reader.meaning().kind() == Kind::Tonnes { "CO₂" } else { "Money" };
                    context.note(
                        format!("{what} is taken to be in {scale}, as {} says", note.place),
                        Some(Remedy::Scale),
                    );
                }
            } else if reader.unit.currency.is_some()
                && reader.usual.scale.is_none()
                && note.unit.scale.is_some()
            {
                let text = format!(
                    "{} is taken to be in ones, though {} speaks of {scale}",
                    reader.name(),
                    note.place
                );
                context.note(text, Some(Remedy::Scale));
            }
        }
    }

    pub(super) fn follow_chosen_scales(&mut self, context: &ImportContext) {
        for at in 0..self.readers.len() {
            let chosen =
                self.chosen_power(at, context).filter(|_| self.readers[at].meaning().is_amount());
            if let Some(power) = chosen {
                self.set_power(at, power, context);
            }
        }
    }

    fn chosen_power(&self, at: usize, context: &ImportContext) -> Option<i32> {
        let own = self.table.address(self.readers[at].index);
        context.choices.latest(|answer| match answer {
            ImportAnswer::Scale(column, power) if *column == own => Some(*power),
            _ => None,
        })
    }

    /// The parts of one figure that are written alike keep one scale, unless the user parts them.
    fn set_power(&mut self, at: usize, power: i32, context: &ImportContext) {
        let (meaning, usual) = (self.readers[at].meaning(), self.readers[at].usual.power());
        for other in 0..self.readers.len() {
            let is_alike = self.readers[other].meaning() == meaning
                && self.readers[other].usual.power() == usual;
            if other == at || (is_alike && self.chosen_power(other, context).is_none()) {
                self.readers[other].power = Some(power);
            }
        }
    }

    /// The middle project's cost for each tonne that it cuts a year.
    pub(super) fn price(&self) -> Option<f64> {
        let is_lifetime = self.first(Meaning::CO2)?.period == Co2Period::Lifetime;
        Some(
            self.median_ratio(Meaning::COST, Meaning::CO2)?
                * if is_lifetime { USUAL_LIFE } else { 1.0 },
        )
    }

    /// By how many powers of ten a price is over the usual.
    pub(super) fn oddness(&self, price: f64) -> f64 {
        libm::log10(price)
            - USUAL_PRICE_POWER
            - f64::from(self.currency.map_or(0, |currency| currency.magnitude))
    }

    pub(super) fn check_scales(&mut self, context: &mut ImportContext) {
        let mut is_price_quoted = false;
        for at in 0..self.readers.len() {
            let (reader, header) = (&self.readers[at], self.readers[at].header());
            if !reader.meaning().is_amount()
                || self.columns.position(reader.meaning()) != Some(reader.index)
            {
                continue;
            }
            let written = reader.usual.power();
            let unknown = header
                .unknown_at(WordPosition::AmongUnits)
                .filter(|_| reader.usual.factor() == 1.0);
            let (question, powers, may_change) = match (reader.usual.ambiguous, unknown) {
                (Some(word), _) => (
                    format!("{} can mean two things.", quoted(word.written)),
                    vec![written, written + word.other_power],
                    true,
                ),
                (None, Some(word)) => (
                    format!("{} is not known, and may be a unit.", quoted(word)),
                    self.powers_around(at),
                    false,
                ),
                (None, None) => continue,
            };
            is_price_quoted |= reader.meaning().is_needed();
            self.ask_scale(at, &question, &powers, may_change, context);
        }
        if !is_price_quoted {
            self.check_price(context);
        }
    }

    fn powers_around(&self, at: usize) -> Vec<i32> {
        let reader = &self.readers[at];
        let steps: &[i32] =
            match (reader.meaning().kind(), self.currency.map(|currency| currency.name)) {
                (Kind::Tonnes, _) => &[-3, 3, 6],
                (_, Some("INR" | "PKR" | "NPR" | "BDT")) => &[3, 5, 6, 7, -3],
                (_, Some("CNY" | "JPY" | "KRW" | "TWD" | "¥")) => &[3, 4, 6, 8, -3],
                _ => &[3, 6, -3],
            };
        let least = if reader.meaning().kind() == Kind::Tonnes { -3 } else { 0 };
        let written = reader.usual.power();
        let others =
            steps.iter().map(|step| written + step).filter(|power| (least..=9).contains(power));
        [written].into_iter().chain(others).collect()
    }

    /// Raises a doubt about the cost or the CO2, whichever says less about its scale.
    fn check_price(&mut self, context: &mut ImportContext) {
        let at = |meaning| self.readers.iter().position(|reader| reader.meaning() == meaning);
        let (Some(cost), Some(co2), Some(price)) =
            (at(Meaning::COST), at(Meaning::CO2), self.price())
        else {
            return;
        };
        if [cost, co2].iter().all(|&at| self.readers[at].header().certainty == Certainty::Verbatim)
        {
            return;
        }
        let as_written = shifted(price, self.power_added(co2) - self.power_added(cost));
        let oddness = self.oddness(as_written);
        let are_costs_large = self
            .median(Meaning::COST)
            .is_some_and(|median| shifted(median, -self.power_added(cost)) >= 1_000.0);
        let is_co2_suspect =
            oddness > 0.0 || (are_costs_large && self.readers[co2].usual.base.is_none());
        let (suspect, other) = if is_co2_suspect { (co2, cost) } else { (cost, co2) };
        if oddness.abs() > ODD_PRICE_POWERS
            && self.readers[other].power.is_none()
            && self.readers[suspect].usual.factor() == 1.0
        {
            let question = format!(
                "As written, a tonne a year costs {}, which is far from usual. The scale of this column or of {} may be off.",
                self.in_money(as_written),
                self.table.short_name(self.readers[other].index)
            );
            self.ask_scale(suspect, &question, &self.powers_around(suspect), false, context);
        }
    }

    fn power_added(&self, at: usize) -> i32 {
        self.readers[at].usual_power() - self.readers[at].usual.power()
    }

    fn in_money(&self, amount: f64) -> String {
        let currency = self.currency.map_or("", |currency| currency.name);
        if amount < 1.0 {
            format!("{} {currency}", significant(amount, 2)).trim_end().into()
        } else {
            money(Money(amount), currency)
        }
    }

    /// How far from usual the rows are on average, by the payback for a saving and else by the price.
    fn mean_oddness(&self, meaning: Meaning) -> f64 {
        let below = if meaning.recurs() { meaning } else { Meaning::CO2 };
        let ratio = |row: &&GridRow| {
            Some((self.total(row, Meaning::COST)? / self.total(row, below)?).abs())
        };
        let ratios = self
            .rows
            .iter()
            .take(COMPARED_ROWS)
            .filter_map(ratio)
            .filter(|ratio| ratio.is_normal());
        let oddness = |ratio| {
            if below == Meaning::CO2 {
                self.oddness(ratio)
            } else {
                libm::log10(ratio) - USUAL_PAYBACK_POWER
            }
        };
        let (sum, rows) =
            ratios.fold((0.0, 0.0), |(sum, rows), ratio| (sum + oddness(ratio).abs(), rows + 1.0));
        sum / f64::max(rows, 1.0)
    }

    /// Offers these powers of ten, each with the price of a tonne that it gives. The first is taken,
    /// or the one that gives the most usual figures if those `may_decide`.
    fn ask_scale(
        &mut self,
        at: usize,
        lead: &str,
        powers: &[i32],
        may_decide: bool,
        context: &mut ImportContext,
    ) {
        if self.chosen_power(at, context).is_some_and(|power| !powers.contains(&power)) {
            return;
        }
        let (meaning, address) =
            (self.readers[at].meaning(), self.table.address(self.readers[at].index));
        let (mut options, mut oddness) = (Vec::new(), Vec::new());
        for &power in powers {
            self.set_power(at, power, context);
            let price = self.price().filter(|_| meaning.is_needed());
            let price =
                price.map(|price| format!(" (a tonne a year then costs {})", self.in_money(price)));
            let words =
                scale_name(power, meaning.kind() == Kind::Tonnes) + &price.unwrap_or_default();
            options.push((ImportAnswer::Scale(address, power), words));
            oddness.push(if may_decide { self.mean_oddness(meaning) } else { 0.0 });
        }
        let likely =
            (0..powers.len()).min_by(|&a, &b| oddness[a].total_cmp(&oddness[b])).unwrap_or(0);
        let question = format!("{}: {lead} What are its figures in?", self.readers[at].name());
        let taken = powers[context.ask(question, options, likely)];
        self.set_power(at, taken, context);
    }
}

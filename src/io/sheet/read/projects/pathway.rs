//! Works out a project's grant, phasing and ranges from the columns that give them in other terms.

use super::ParsedRow;
use crate::io::cell::number::tidy;
use crate::io::cell::unit::Dimension;
use crate::io::cell::{self, Misread};
use crate::io::field_text::{self, NumberStyle};
use crate::io::sheet::Meaning;
use crate::io::sheet::read::figures::ColumnReader;
use crate::io::sheet::read::header::{HeaderWords, vocabulary as v};
use crate::model::{Field, GrantSpec, Kind, Stored, Uncertainty, Value};
use crate::risk::EstimateClass;

/// The words for low, medium and high.
const GRADES: [&str; 3] = [
    "low,l,poor,niedrig,gering,faible,bas,basse,baja,bajo,baixa,laag,低",
    "medium,med,m,moderate,fair,mittel,moyen,moyenne,media,medio,gemiddeld,中",
    "high,h,good,hoch,eleve,elevee,haute,forte,alta,alto,hoog,高",
];
/// The words for each of `EstimateClass::ALL`. AACE's class 3 goes with the wider of its neighbours.
const CLASSES: [&str; 3] = [
    "rough,idea,concept,order of magnitude,rom,class 5",
    "study,feasibility,audit,budget,class 4,class 3",
    "quote,quoted,quotation,tender,tendered,firm,class 2,class 1",
];

/// Reads "-10% to 30%", "±20%", "20%", or a word such as "medium" or "quoted".
pub fn range(text: &str, field: Field, column: &ColumnReader) -> Result<Value, Misread> {
    let (header, words) = (column.header(), HeaderWords::of(text));
    let is_confidence = header.has(v::CONFIDENCE) && !header.has(v::UNCERTAINTY);
    let grade = GRADES
        .iter()
        .position(|terms| words.has(terms))
        .map(|at| if is_confidence { at } else { 2 - at });
    if let Some(at) = CLASSES.iter().position(|terms| words.has(terms)).or(grade) {
        let class = EstimateClass::ALL[at];
        return Ok(if field == Field::CostRange { class.cost_range } else { class.effect_range }
            .to_value());
    }
    let style = NumberStyle {
        mark: column.mark,
        bare_percent: text.contains('%') || header.unit.dimension() == Some(Dimension::Share),
    };
    field_text::read_as(Kind::Range, text, style).or_else(|misread| {
        // A confidence of 80% is no range of ±80%.
        let is_width =
            !is_confidence || header.is_margin() || header.has("accuracy,*genauigkeit,precision");
        let width =
            field_text::read_as(Kind::Share, text, style).ok().and_then(|width| width.number());
        let width = width.filter(|width| is_width && (0.0..=1.0).contains(width));
        width.map(|width| Uncertainty { low: -width, high: width }.to_value()).ok_or(misread)
    })
}

impl ParsedRow<'_> {
    /// The low or high estimate that a cell such as "-10%" gives.
    pub(super) fn estimate_from_share(&self, column: &ColumnReader) -> Option<f64> {
        let main = match column.meaning() {
            Meaning::CostEstimate => Meaning::COST,
            Meaning::Co2Estimate => Meaning::CO2,
            _ => return None,
        };
        let figure = self.reader.table.figure(self.row, column.index, column.mark)?;
        figure.unit.under(&column.unit).dimension().filter(|&own| own == Dimension::Share)?;
        let percent = if column.header().has(v::LOW) { -figure.value.abs() } else { figure.value };
        Some(tidy(self.sum(main)? * (1.0 + percent / 100.0)))
    }

    pub(super) fn derive_pathway_fields(&mut self) {
        self.derive_grant();
        self.derive_phasing();
        self.project.cost_range =
            self.project.cost_range.or(self.spread(Meaning::COST, Meaning::CostEstimate));
        self.project.effect_range =
            self.project.effect_range.or(self.spread(Meaning::CO2, Meaning::Co2Estimate));
    }

    fn derive_grant(&mut self) {
        if let Some(amount) =
            self.sum(Meaning::GrantAmount).filter(|&amount| amount != 0.0 && self.is_sound())
        {
            if !(0.0..=self.project.unit_cost).contains(&amount) {
                let column = self.reader.columns.position(Meaning::GrantAmount);
                return self.fault(
                    column,
                    "the grant is not between 0 and the cost",
                    "Write the cost before the grant, in the same scale",
                );
            }
            self.project.grant =
                Some(GrantSpec { share: tidy(amount / self.project.unit_cost), finish_by: None });
        }
        let deadline =
            cell::year(&self.row.text_in(self.reader.columns.position(Meaning::GrantDeadline)));
        if let (Some(grant), Ok(year)) = (&mut self.project.grant, deadline) {
            grant.finish_by = Some(year);
        }
    }

    /// The shares of the years in which something is spent, if those follow one another and the
    /// project has no period of its own.
    fn derive_phasing(&mut self) {
        let spent = |&column: &usize| {
            self.amounts.iter().find(|amount| amount.0 == column).map_or(0.0, |amount| amount.1)
        };
        let mut spending: Vec<f64> = self
            .reader
            .columns
            .phases
            .iter()
            .map(spent)
            .skip_while(|&spent| spent == 0.0)
            .collect();
        spending
            .truncate(spending.iter().rposition(|&spent| spent != 0.0).map_or(0, |last| last + 1));
        let of_period = [
            Field::Separable,
            Field::MinYears,
            Field::MaxYears,
            Field::UnitSpeedupSaving,
            Field::Phasing,
        ];
        if spending.iter().all(|&spent| spent > 0.0)
            && !of_period.iter().any(|field| field.is_used(&self.project))
        {
            let whole: f64 = spending.iter().sum();
            self.project.phasing = spending.iter().map(|spent| tidy(spent / whole)).collect();
        }
    }

    /// The range from the lowest estimate to the highest, around the figure that is planned with.
    fn spread(&self, main: Meaning, estimates: Meaning) -> Option<Uncertainty> {
        let middle = self.sum(main).filter(|&middle| middle != 0.0)?;
        let is_half = |column: usize| {
            self.reader.columns.reads_format_2
                && self.reader.columns.columns[column]
                    .usage
                    .is_some_and(|usage| usage.weight == 0.5)
        };
        let halves = self.parts(main).filter(|part| is_half(part.0)).map(|(_, half)| 2.0 * half);
        // Six decimals are more than any estimate has.
        let off = |estimate: f64| ((estimate / middle - 1.0) * 1e6).round() / 1e6;
        let ends = self.parts(estimates).map(|(_, estimate)| estimate).chain(halves).map(off);
        ends.map(|end| Uncertainty { low: end.min(0.0), high: end.max(0.0) })
            .reduce(|a, b| Uncertainty { low: a.low.min(b.low), high: a.high.max(b.high) })
    }
}

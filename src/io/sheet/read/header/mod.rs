//! What one column's header says: its subject, its unit, and every other word in it.

mod labels;
mod meaning;
mod qualifiers;
pub mod vocabulary;
mod words;

use std::sync::LazyLock;

pub use self::labels::{is_code, is_total_label};
pub use self::meaning::Certainty;
pub use self::qualifiers::{FigurePart, Level, fuel};
use self::vocabulary as v;
pub use self::words::{HeaderWords, normalised};
use crate::io::cell::unit::{Dimension, METRE, POUND, WordPosition, WrittenUnit};
use crate::io::cell::{self, Misread};
use crate::io::sheet::{AmountBasis, Co2Period, Meaning};
use crate::model::{Field, Status};

/// A longer text is a note.
pub const LONGEST: usize = 200;

#[derive(Clone, Debug, Default)]
pub struct ColumnHeader {
    pub text: String,
    pub words: HeaderWords,
    /// What it is about. Whether its unit suits that is a separate question.
    pub meaning: Option<Meaning>,
    pub certainty: Certainty,
    /// Its own unit, completed by what most of the cells under it say.
    pub unit: WrittenUnit,
    /// The unit that it names itself, which holds for a cell that names none.
    pub own_unit: WrittenUnit,
    pub basis: Option<AmountBasis>,
    pub period: Option<Co2Period>,
    pub part: Option<FigurePart>,
    pub level: Option<Level>,
    /// Where it names both directions, whether a negative figure is the saving or the cut.
    pub is_gain_negative: Option<bool>,
    /// The words that are neither a unit nor in the vocabulary.
    pub unknown: Vec<(String, WordPosition)>,
}

impl ColumnHeader {
    pub fn read(text: &str) -> Self {
        if text.len() > LONGEST || text.is_empty() {
            return Self { text: text.into(), ..Self::default() };
        }
        // "Cost (see note 2)" is no column of notes, and "（单位：万元）" is not a price for each unit.
        let mut folded = normalised(text);
        for lead in ["see note", "(note", "单位:", "単位:", "단위:", "unit:", "units:"] {
            folded = folded.replace(lead, if lead.starts_with('(') { "(" } else { " " });
        }
        let folded = folded.replace("each year", "per year").replace("+/-", "±").replace("+-", "±");
        // After CO2, "LT" is a lifetime and no litre.
        let folded = folded.replace("co2e lt", "co2e lifetime").replace("co2 lt", "co2 lifetime");
        let words = HeaderWords::of_folded(&folded);
        let part = qualifiers::part(&words);
        let unit = unit_of(&folded, &words, part.as_ref());
        let is_gain_negative = qualifiers::is_gain_negative(&folded);
        let (meaning, certainty) = match verbatim(text) {
            Some(field) => (Some(Meaning::Field(field)), Certainty::Verbatim),
            None if folded.ends_with('#') && !words.has(v::COUNT) => {
                (Some(Meaning::Field(Field::Id)), Certainty::Likely)
            }
            None if is_gain_negative == Some(true)
                && !words.has(v::CO2)
                && !words.has(v::CAPITAL) =>
            {
                (Some(Meaning::RunningCost), Certainty::Plain)
            }
            None => meaning::of(&words, &unit, part.as_ref())
                .map_or_else(Default::default, |(m, c)| (Some(m), c)),
        };
        if certainty == Certainty::Verbatim {
            let (basis, period) = (Some(AmountBasis::Unit), Some(Co2Period::Year));
            return Self {
                text: text.into(),
                words,
                meaning,
                certainty,
                own_unit: unit.clone(),
                unit,
                basis,
                period,
                ..Self::default()
            };
        }
        let unknown = qualifiers::unknown_words(&unit, &words);
        let is_per_item = unknown.iter().any(|(_, position)| *position == WordPosition::AfterPer);
        // "CAD" is Italian for each.
        let per_unit = is_per_item
            || words.found(v::UNIT).iter().any(|&term| term != "cad" || folded.contains("/cad"));
        let says_lifetime = words.has(v::LIFE) || words.has(v::CUMULATIVE);
        let period = match unit.times_a_year {
            Some(times) if times < 1.0 || !says_lifetime => Some(Co2Period::Year),
            None if says_lifetime => Some(Co2Period::Lifetime),
            _ => None,
        };

        Self {
            text: text.into(),
            meaning,
            certainty,
            basis: (per_unit.then_some(AmountBasis::Unit))
                .or(words.has(v::WHOLE).then_some(AmountBasis::Project)),
            period,
            part,
            level: qualifiers::level(&words).filter(|_| meaning.is_none_or(Meaning::recurs)),
            is_gain_negative,
            unknown,
            own_unit: unit.clone(),
            unit,
            words,
        }
    }

    /// Takes in the unit of the cells under it: "Saving" over "40 t" is a cut in CO2.
    pub fn complete(&mut self, cells: &WrittenUnit) {
        if cells.dimension().is_some() && cells.dimension() != self.unit.dimension() {
            (self.unit.currency, self.unit.base) = (cells.currency, cells.base);
        }
        self.unit.per = self.unit.per.or(cells.per);
        self.unit.time = self.unit.time.or(cells.time);
        self.unit.times_a_year = self.unit.times_a_year.or(cells.times_a_year);
        self.period = self.period.or(cells.times_a_year.map(|_| Co2Period::Year));
        if self.certainty != Certainty::Verbatim
            && self.is_gain_negative.is_none()
            && self.meaning.is_none_or(Meaning::is_amount)
        {
            let guess = meaning::of(&self.words, &self.unit, self.part.as_ref());
            (self.meaning, self.certainty) =
                guess.map_or_else(Default::default, |(m, c)| (Some(m), c));
        }
    }

    pub fn is(&self, field: Field) -> bool {
        self.meaning == Some(Meaning::Field(field))
    }

    pub fn is_amount(&self) -> bool {
        self.meaning.is_some_and(Meaning::is_amount)
    }

    /// It says that its figures are for the whole of a project's life.
    pub fn is_for_a_lifetime(&self) -> bool {
        self.period == Some(Co2Period::Lifetime) && self.has(v::LIFE)
    }

    pub fn has(&self, terms: &str) -> bool {
        self.words.has(terms)
    }

    /// It says that its figures are a reduction, as opposed to a level or a change of either sign.
    pub fn says_cut(&self) -> bool {
        self.has(v::CUT) || self.has(v::SAVING) || self.certainty == Certainty::Verbatim
    }

    /// It asks "inseparable?", so that yes means no. "Separable or not" asks the plain question.
    pub fn is_negated(&self) -> bool {
        let start = self.words.squashed();
        self.has(v::INSEPARABLE)
            && !["separ", "divis", "可分"].iter().any(|&plain| start.starts_with(plain))
    }

    /// Reads a cell of a column of statuses, where the header may give yes and no a sense.
    pub fn status_in(&self, text: &str) -> Result<Status, Misread> {
        match (meaning::statuses(&self.words), cell::yes_no(text)) {
            (Some((if_yes, if_no)), Ok(yes)) => Ok(if yes { if_yes } else { if_no }),
            _ => cell::status(text),
        }
    }

    /// Reads yes, no, or a word such as "indivisible".
    pub fn separable_in(&self, text: &str) -> Result<bool, Misread> {
        cell::yes_no(text).map(|yes| yes != self.is_negated()).or_else(|misread| {
            let said = Self::read(text);
            if said.is(Field::Separable) { Ok(!said.is_negated()) } else { Err(misread) }
        })
    }

    /// It is a low or a high estimate, or says how far another column may be off.
    pub fn is_side_estimate(&self) -> bool {
        self.has(v::LOW) || self.has(v::HIGH) || self.has(v::OUTDATED) || self.is_margin()
    }

    /// It has a ± with no figure after it. "Cost (±20%)" is the cost itself.
    pub fn is_margin(&self) -> bool {
        let after = ["±", "+/-"].iter().find_map(|sign| self.text.split_once(sign));
        after.is_some_and(|(_, rest)| !rest.trim_start().starts_with(|c: char| c.is_ascii_digit()))
    }

    /// The first of its unknown words that stands at `position`.
    pub fn unknown_at(&self, position: WordPosition) -> Option<&str> {
        self.unknown.iter().find(|(_, at)| *at == position).map(|(word, _)| word.as_str())
    }
}

/// The header's unit, completed by words that are a unit only beside a certain subject.
fn unit_of(folded: &str, words: &HeaderWords, part: Option<&FigurePart>) -> WrittenUnit {
    let mut unit = WrittenUnit::read(folded);
    if words.has("pound,pounds") && unit.dimension().is_none() {
        if words.has(v::CO2) {
            unit.base = Some(POUND);
        } else {
            unit.currency = WrittenUnit::read("gbp").currency;
        }
        unit.other_words.retain(|(word, _)| !word.starts_with("pound"));
    }
    if words.has("length,lange,longueur,longitud,lengte")
        && unit.dimension().is_none()
        && words.has("m")
    {
        (unit.scale, unit.base) = (None, Some(METRE));
    }
    // The 年 of "2027年" is a date.
    let is_dated = matches!(part, Some(FigurePart::Year(_))) && folded.matches('年').count() == 1;
    if unit.times_a_year.is_none()
        && words.has(v::YEARLY)
        && !is_dated
        && unit.dimension() != Some(Dimension::Time)
    {
        unit.times_a_year = Some(1.0);
    }
    let is_summed_effect = (words.has(v::CUMULATIVE) || words.has(v::WHOLE))
        && [v::CO2, v::SAVING].iter().any(|terms| words.has(terms));
    if let Some(years) = qualifiers::years_spanned(words).filter(|_| is_summed_effect) {
        unit.times_a_year = unit.times_a_year.or(Some(1.0 / f64::from(years)));
    }
    if let Some(FigurePart::Year(_)) = part {
        // As in "Later years".
        unit.base = unit.base.filter(|base| base.dimension != Dimension::Time);
    }
    unit
}

/// The field whose key or label this is, with at most a unit in brackets.
fn verbatim(text: &str) -> Option<Field> {
    static NAMES: LazyLock<Vec<(String, Field)>> = LazyLock::new(|| {
        let names = |field: Field| [field.key(), field.label()].map(|name| (name, field));
        let all = Field::ALL.into_iter().flat_map(names);
        // "Project" gives way to a column called "Name".
        all.filter(|&(name, _)| name != Field::Name.label())
            .map(|(name, field)| (HeaderWords::of(name).squashed(), field))
            .collect()
    });
    let (name, unit) = text.split_once('(').unwrap_or((text, ""));
    let name = HeaderWords::of(name).squashed();
    let field = NAMES.iter().find(|(known, _)| *known == name).map(|&(_, field)| field)?;
    let says_more = !WrittenUnit::read(&normalised(unit)).other_words.is_empty();
    // "Unit CO2" could be anyone's, and does not say that it is yearly.
    let is_vague = name == "unitco2" && !text.contains('_');
    (!says_more && !is_vague).then_some(field)
}

#[cfg(test)]
mod tests {
    use super::*;

    const HEADERS: &str = "
        id: No.|#|Ref|Project ID|Project no.|N°|Nr.|序号|项目编号|Código
        name: Project|Project name|Measure|Carbon reduction measure|减排项目名称|Maßnahme|Nom du projet
        name: Energy saving measure|Åtgärd|Działanie|Intervento
        units: Qty|Number of units|No. of units|数量（台）|Anzahl|Nombre d'unités|Cantidad|Aantal
        separable: Separable?|Divisible (Y/N)|Can be split|Inseparable|是否可分割|Teilbar
        unit_cost: Cost|CAPEX (£k)|unitCost|Price each|Cost of a unit|Total investment|单价（万元）
        unit_cost: Stückkosten|Investitionskosten|Coût unitaire|Coste unitario|Prijs per stuk|£m
        unit_cost: Year 1 cost|Net cost after grant|Nakłady (tys. zł)|投資額（千円）|Carbon project cost (£)
        unit_co2: CO2|CO? saved|tCO2e/yr|emission_savings|Abatement|Saving (t/yr)|年减排量|GHG cut
        unit_co2: CO₂-Einsparung (t/a)|Réduction de CO2|Emisiones evitadas|CO2-reductie|CO2 per project
        max_years: Duration|Max. construction period (years)|最长工期（年）|Max. Bauzeit
        build_years: Years to build|installation_time_days|Bauzeit (Monate)|Construction (months)
        min_years: Min years|Shortest duration|最短工期|Durée minimale
        unit_speedup_saving: Saving per year shortened|Speed-up saving|Cost reduction per year faster
        unit_speedup_saving: 每缩短一年节省（万元）|Einsparung je Jahr Verkürzung|Acceleration saving
        after: Predecessors|Depends on|Prerequisite project|Predecessor ID|紧前项目|Vorgänger
        status: Status|Mandatory?|Must do|状态|是否必选|Statut|selected
        earliest_start: Earliest start year|Not before|最早开工年份|Frühester Beginn|available_year
        latest_start: Start by|最晚开工
        latest_finish: Deadline|Finish by|Latest completion|最迟完工年份
        unit_annual_saving: annual_savings|Energy cost saving (£/yr)|年节约费用|Jährliche Einsparung
        unit_annual_saving: Avoided cost ($/yr)|Lifetime savings (£)|Oszczędności (zł/rok)
        running_cost: annual_cost|Opex|O&M cost|Betriebskosten|年运维费用|om_annual|Revenue cost (£ pa)
        life_years: lifetime|Asset life (years)|使用寿命|Nutzungsdauer|Durée de vie
        one_of: Alternative group|Mutually exclusive
        unused: Payback (years)|Pay back (yrs)|Warranty (years)|Age (yrs)|Contract period|NPV (£)
        unused: start_year|end_year|savings_start|emission_source|Lifetime net savings (£)|Embodied carbon (t)
        unused: Cost centre|Project manager|measurement|data_type|Carbon value (£/yr)";

    #[test]
    fn columns_are_known_by_their_usual_names() {
        let mut misread = Vec::new();
        for (key, headers) in HEADERS.lines().filter_map(|line| line.trim().split_once(": ")) {
            for header in headers.split('|') {
                let meaning = ColumnHeader::read(header).meaning;
                misread.extend((meaning != Meaning::with_key(key)).then_some((header, meaning)));
            }
        }
        assert_eq!(misread, []);
    }

    #[test]
    fn every_field_is_known_by_its_own_key_and_label() {
        for field in Field::ALL {
            assert!(ColumnHeader::read(field.key()).is(field), "{field:?}");
            assert!(ColumnHeader::read(field.label()).is(field), "{field:?}");
        }
    }
}

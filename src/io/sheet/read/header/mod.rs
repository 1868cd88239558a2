//! What one column's header says: which field it is, and how its figures are counted.

mod meaning;
pub mod vocabulary;

use std::sync::LazyLock;

use crate::io::sheet::read::header::meaning::{meaning, statuses};
use crate::io::sheet::read::header::vocabulary::{self as v, HeaderWords, without_camel_case};
use crate::io::sheet::unit::WrittenUnit;
use crate::io::sheet::wording::fold;
use crate::io::sheet::{AmountBasis, Co2Period, Field, Meaning};
use crate::model::Status;

/// A longer text is a note.
pub const LONGEST: usize = 200;

#[derive(Clone, Debug, Default)]
pub struct ColumnHeader {
    pub text: String,
    pub meaning: Option<Meaning>,
    pub certainty: Certainty,
    pub unit: WrittenUnit,
    pub basis: Option<AmountBasis>,
    pub period: Option<Co2Period>,
    pub in_months: bool,
    pub in_pounds: bool,
    /// It asks "inseparable?", so that yes means no.
    pub negated: bool,
    /// What yes and no mean under a header such as "Mandatory?".
    pub statuses: Option<(Status, Status)>,
    /// "Number", which left of the names is an id and right of them a count.
    pub may_count: bool,
}

/// Of two columns with one meaning, the more certain is used.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Certainty {
    #[default]
    Hinted,
    Likely,
    Plain,
    /// The field's own name or label.
    Verbatim,
}

impl ColumnHeader {
    pub fn read(text: &str) -> Self {
        if text.len() > LONGEST || text.is_empty() {
            return Self { text: text.into(), ..Self::default() };
        }
        // "Cost (see note 2)" is no column of notes.
        let words = HeaderWords::of(&text.replace("(see note", "(").replace("(note", "("));
        let folded = fold(&without_camel_case(text));
        let unit = WrittenUnit::read(&folded.replace("o&m", "").replace(" b ", " "));
        let yearly = words.has(v::YEARLY) || has_slash_year(&folded);
        let (meaning, certainty) = match verbatim(text) {
            Some(field) => (Some(Meaning::Field(field)), Certainty::Verbatim),
            None if folded == "#" => (Some(Meaning::Field(Field::Id)), Certainty::Likely),
            None if is_percentage(&folded) || is_price_of_carbon(&folded) => Default::default(),
            None => {
                meaning(&words, &unit, yearly).map_or_else(Default::default, |(m, c)| (Some(m), c))
            }
        };
        let verbatim = certainty == Certainty::Verbatim;
        // "（单位：万元）" names the scale, not a unit of the project.
        let per_unit = words.has(v::UNIT) && !folded.contains("单位:") && !folded.contains("unit:");
        let per_unit = per_unit && !only_each_year(&folded);
        let in_months = words.has(v::MONTH);
        let says_lifetime = words.has(v::LIFE) || words.has(v::CUMULATIVE);
        Self {
            text: text.into(),
            meaning,
            certainty,
            unit,
            basis: (verbatim || per_unit)
                .then_some(AmountBasis::Unit)
                .or(words.has(v::WHOLE).then_some(AmountBasis::Project)),
            period: match (verbatim || yearly || in_months, says_lifetime) {
                (true, false) => Some(Co2Period::Year),
                (false, true) => Some(Co2Period::Lifetime),
                _ => None,
            },
            in_months,
            in_pounds: words.has(v::POUNDS),
            // "Separable or not" asks the plain question.
            negated: words.has(v::INSEPARABLE)
                && !["separ", "divis", "可分"].iter().any(|&plain| folded.starts_with(plain)),
            statuses: statuses(&words),
            may_count: words.has("number,nombre,num") && words.squashed().len() <= 6,
        }
    }

    pub fn is(&self, field: Field) -> bool {
        self.meaning == Some(Meaning::Field(field))
    }
}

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
    let says_more = WrittenUnit::read(&fold(unit)).other_words && unit != "years)";
    // "Unit CO2" could be anyone's, and does not say that it is yearly.
    let is_vague = name == "unitco2" && !text.contains('_');
    (!says_more && !is_vague).then_some(field)
}

/// "t/a" and "€/y".
fn has_slash_year(folded: &str) -> bool {
    folded.split('/').skip(1).any(|rest| {
        matches!(
            rest.trim_start().split(|c: char| !c.is_alphabetic()).next(),
            Some("a" | "y" | "j")
        )
    })
}

/// "CO2 cut (%)", but not "Cost with 13% VAT".
fn is_percentage(folded: &str) -> bool {
    let before =
        folded.split_once('%').map(|(before, _)| before.trim_end().trim_end_matches("co2"));
    before.is_some_and(|before| !before.ends_with(|c: char| c.is_ascii_digit()))
}

/// "€/t" and "元/吨".
fn is_price_of_carbon(folded: &str) -> bool {
    folded.split_once('/').is_some_and(|(money, per)| {
        WrittenUnit::read(money).currency.is_some() && WrittenUnit::read(per).mass.is_some()
    })
}

/// The "each" of "CO2 cut each year" is not that of "cost each".
fn only_each_year(folded: &str) -> bool {
    folded.contains("each year") && !HeaderWords::of(&folded.replace("each year", "")).has(v::UNIT)
}

//! What a header is about, by its words and its unit. The order of the tests matters: "cost
//! saving" is a saving.

use super::qualifiers::{self, FigurePart};
use super::vocabulary as v;
use super::words::HeaderWords;
use crate::io::cell::unit::{Dimension, WrittenUnit};
use crate::io::cell::wording::among;
use crate::io::sheet::Meaning;
use crate::model::{Field, Status};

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

type Guess = Option<(Meaning, Certainty)>;

fn field(field: Field, certainty: Certainty) -> Guess {
    Some((Meaning::Field(field), certainty))
}

pub fn of(words: &HeaderWords, unit: &WrittenUnit, part: Option<&FigurePart>) -> Guess {
    let has = |terms| words.has(terms);
    let names_amount = [v::COST, v::SAVING, v::CO2, v::CUT, v::PER_TONNE].into_iter().any(has);
    // "Van" is a present value in French and Spanish, and a plain word in Dutch and English.
    let is_appraisal = words
        .found(v::APPRAISAL)
        .iter()
        .any(|&term| term != "van" || !names_amount && unit.currency.is_some());
    // "Cost after grant" is a cost, and "Capital grant" is not.
    let is_grant = has(v::GRANT) && !words.found(v::COST).iter().any(|&term| term != "capital");
    if has(v::ASIDE) || is_appraisal || is_grant && !has("required,needed,requested,requirement") {
        return None;
    }
    if has(v::GROUP) && !has(v::COST) && !has(v::NAME) {
        return Some((Meaning::Group, Certainty::Likely));
    }
    if has(v::NAME) && !has(v::AFTER) {
        // "Site name" is the name of something else.
        let is_plain = has(v::PROJECT) || words.squashed().len() <= 6;
        return field(Field::Name, if is_plain { Certainty::Plain } else { Certainty::Hinted });
    }
    if names_amount {
        // "Carbon reduction measure" is a name, and "CO2 per measure" is not.
        let is_name = words.ends_with(v::PROJECT)
            && !has("per,of,the,by,for,from,with,after,du,de,del,do,pro,par,por,je,der,van")
            && (unit.dimension().is_none() && (!has(v::COST) || has(v::SAVING)));
        // So is "Medida de ahorro", where the noun comes first.
        let mut each = words.each();
        let is_noun_first =
            each.next().is_some_and(|first| HeaderWords::of_folded(first).has(v::PROJECT))
                && each.next().is_some_and(|second| among(second, "de,d,di"));
        return if is_name || (is_noun_first && unit.dimension().is_none()) {
            field(Field::Name, Certainty::Likely)
        } else {
            amount(words, unit)
        };
    }
    let is_quantity = unit.dimension().is_some_and(|dimension| dimension != Dimension::Time);
    (rule(words).filter(|_| !is_quantity).and_then(|rule| field(rule, Certainty::Likely)))
        .or_else(|| amount(words, unit))
        .or_else(|| time(words, unit).filter(|_| !is_quantity))
        .or_else(|| {
            description(words)
                .filter(|_| unit.currency.is_none() && (!is_quantity || has(v::COUNT)))
        })
        .or_else(|| bare_amount(words, unit, part))
}

/// Dates, links and how a project is built.
fn rule(words: &HeaderWords) -> Option<Field> {
    let has = |terms| words.has(terms);
    let tests = [
        (has(v::EARLIEST) && !has(v::FINISH), Field::EarliestStart),
        (has(v::LATEST) && has(v::START), Field::LatestStart),
        (has(v::DEADLINE) || (has(v::LATEST) && has(v::FINISH)), Field::LatestFinish),
        (has(v::NEEDS), Field::Needs),
        (has(v::AFTER), Field::After),
        (has(v::SEPARABLE), Field::Separable),
    ];
    tests.into_iter().find_map(|(holds, field)| holds.then_some(field))
}

fn amount(words: &HeaderWords, unit: &WrittenUnit) -> Guess {
    let has = |terms| words.has(terms);
    let sure = |is_plain| if is_plain { Certainty::Plain } else { Certainty::Likely };
    let is_money = has(v::COST) || unit.currency.is_some();
    let is_mass = unit.dimension() == Some(Dimension::Mass);
    let is_less = has(v::SAVING) || has(v::CUT);
    let recurs = unit.times_a_year.is_some();
    let is_per_tonne = unit.per.is_some_and(|per| per.dimension == Dimension::Mass);
    let is_other_matter = has(v::OTHER_MATTER) || qualifiers::fuel(words).is_some();

    if has(v::FASTER) && !has(v::CO2) && (is_money || is_less || recurs || has("speed*")) {
        field(Field::UnitSpeedupSaving, Certainty::Plain)
    } else if has(v::START) && !has("start up,startup") {
        None
    } else if has(v::PER_TONNE) && !has(v::CAPITAL) && !has(v::WHOLE)
        || is_money && (is_per_tonne || is_mass)
    {
        field(Field::UnitCost, Certainty::Hinted)
    } else if has(v::CO2) && is_money {
        // The price or the value of carbon, unless it is the cost of a carbon project.
        let is_outlay = has(v::COST) && (has(v::PROJECT) || has(v::CAPITAL) || has(v::WHOLE));
        field(Field::UnitCost, Certainty::Hinted).filter(|_| is_outlay && !recurs)
    } else if has(v::CO2) || (is_less && is_mass && !is_other_matter) {
        field(Field::UnitCo2, sure(is_less))
    } else if has(v::CUT) && !is_money {
        field(Field::UnitCo2, Certainty::Hinted).filter(|_| !is_other_matter && !has(v::ENERGY))
    } else if (is_less || is_money)
        && (has(v::LIFE) || has(v::CUMULATIVE))
        && unit.times_a_year.is_none_or(|times| times >= 1.0)
    {
        // What is net over a lifetime has the cost taken off, and a running total has no set end.
        let is_gross = is_less && is_money && has(v::LIFE) && !has(v::NET);
        field(Field::UnitAnnualSaving, Certainty::Hinted).filter(|_| is_gross)
    } else if is_less && !is_money && (is_other_matter || has(v::ENERGY) || has("units")) {
        // "Energy savings" with no unit is more often kWh than money, and so are India's "units".
        None
    } else if is_less && !has("revenue cost,revenue costs") {
        field(Field::UnitAnnualSaving, sure(recurs))
    } else if has(v::RUNNING)
        && !has(v::CAPITAL)
        && (is_money || has("opex,op ex,o m") || recurs && unit.base.is_none() && !has("hours,hrs"))
    {
        Some((Meaning::RunningCost, Certainty::Plain))
    } else if !has(v::CAPITAL) && (has(v::BILL) || has(v::COST) && unit.times_a_year >= Some(1.0)) {
        Some((Meaning::RunningCost, Certainty::Likely))
    } else if has(v::COST) {
        field(Field::UnitCost, sure(has(v::CAPITAL) || has(v::UNIT)))
    } else {
        None
    }
}

/// Years alone mean no field: they could be a payback, a warranty or an age.
fn time(words: &HeaderWords, unit: &WrittenUnit) -> Guess {
    let has = |terms| words.has(terms);
    let is_span = has(v::PERIOD) || unit.dimension() == Some(Dimension::Time);
    let is_bare = unit.other_words.len() <= 1;
    if has(v::START) || (has(v::FINISH) && !is_span) {
        None
    } else if has(v::LIFE) {
        // What is left of the old equipment's life is not the new one's.
        field(Field::LifeYears, Certainty::Likely)
            .filter(|_| !has("remaining,existing,residual,end of,rest*"))
    } else if has(v::SHORTEST) && (has(v::BUILD) || has(v::DURATION) || is_span && is_bare) {
        field(Field::MinYears, Certainty::Likely)
    } else if has(v::LONGEST)
        && (has(v::BUILD)
            || has(v::DURATION)
            || is_bare && (is_span || unit.time.is_some())
            || words.squashed() == "longest")
    {
        field(Field::MaxYears, Certainty::Plain)
    } else if has(v::BUILD) && is_span {
        Some((Meaning::BuildTime, Certainty::Likely))
    } else if has(v::DURATION)
        && (is_bare || has(v::PROJECT) || has(v::NEUTRAL))
        && !has("contract,warranty,loan,lease,garantie,contrat*")
    {
        field(Field::MaxYears, Certainty::Hinted)
    } else {
        None
    }
}

fn description(words: &HeaderWords) -> Guess {
    let has = |terms| words.has(terms);
    if has(v::START) || has(v::FINISH) || has(v::PERIOD) || has("years,months") {
        None
    } else if has(v::COUNT) {
        field(Field::Units, Certainty::Likely)
    } else if has(v::STATUS) || statuses(words).is_some() {
        field(Field::Status, Certainty::Likely)
    } else if has(v::ID) || has(v::NUMBER) {
        // "Local authority code" is a code of something else.
        let is_plain = has(v::PROJECT) || words.squashed().len() <= 12;
        field(Field::Id, if is_plain { Certainty::Likely } else { Certainty::Hinted })
    } else if words.ends_with(v::PROJECT) {
        field(Field::Name, Certainty::Likely)
    } else if has(v::DESCRIPTION)
        || has(v::PROJECT) && !has("type,lead,area,stage,phase,group,value,budget,size,year")
    {
        field(Field::Name, Certainty::Hinted)
    } else {
        None
    }
}

/// A header that is little more than a unit or a year: "£k", "t/yr", "Amount", "2027/28".
fn bare_amount(words: &HeaderWords, unit: &WrittenUnit, part: Option<&FigurePart>) -> Guess {
    let is_number =
        |word: &str| word.trim_start_matches(['f', 'y']).bytes().all(|byte| byte.is_ascii_digit());
    let is_year = matches!(part, Some(FigurePart::Year(_)))
        && unit.other_words.iter().all(|(word, _)| {
            is_number(word) || among(word, "plan,ansatz,forecast,estimate,prevision,cp")
        });
    if unit.dimension() == Some(Dimension::Mass) && unit.other_words.is_empty() {
        field(Field::UnitCo2, Certainty::Hinted)
    } else if unit.times_a_year.is_some() || words.has(v::LIFE) {
        None
    } else if unit.currency.is_some() || words.has(v::AMOUNT) || is_year && unit.base.is_none() {
        field(Field::UnitCost, Certainty::Hinted)
    } else {
        None
    }
}

/// What yes and no mean under this header.
pub fn statuses(words: &HeaderWords) -> Option<(Status, Status)> {
    let meanings = [
        (v::REQUIRED, (Status::Required, Status::Optional)),
        (v::OPTIONAL, (Status::Optional, Status::Required)),
        (v::EXCLUDED, (Status::Excluded, Status::Optional)),
        (v::INCLUDED, (Status::Optional, Status::Excluded)),
    ];
    meanings.into_iter().find_map(|(terms, statuses)| words.has(terms).then_some(statuses))
}

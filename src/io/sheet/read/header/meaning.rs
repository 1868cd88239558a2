//! Which field a header's words name. The order of the tests matters: "cost saving" is a saving.

use crate::io::sheet::read::header::Certainty;
use crate::io::sheet::read::header::vocabulary::{self as v, HeaderWords};
use crate::io::sheet::unit::WrittenUnit;
use crate::io::sheet::{Field, Meaning};
use crate::model::Status;

pub fn meaning(
    words: &HeaderWords,
    unit: &WrittenUnit,
    yearly: bool,
) -> Option<(Meaning, Certainty)> {
    let field = |(field, certainty)| (Meaning::Field(field), certainty);
    if words.has(v::ASIDE) {
        return None;
    }
    if words.has(v::GROUP) && !words.has(v::COST) && !words.has(v::NAME) {
        return Some((Meaning::Group, Certainty::Likely));
    }
    if words.has(v::NAME) && !words.has(v::AFTER) {
        // "Site name" is the name of something else.
        let plain = words.has(v::PROJECT) || words.squashed().len() <= 6;
        return Some(field((
            Field::Name,
            if plain { Certainty::Plain } else { Certainty::Hinted },
        )));
    }
    if [v::COST, v::SAVING, v::CO2, v::CUT].iter().any(|terms| words.has(terms)) {
        // "Carbon reduction measure" is a name, and "CO2 per measure" is not.
        let is_name = words.ends_with(v::PROJECT) && !words.has("per,of,the,by,du,del,pro,par,por");
        return if is_name && words.has(v::CO2) {
            Some(field((Field::Name, Certainty::Likely)))
        } else {
            amount(words, unit, yearly)
        };
    }
    (rule(words).map(|rule| field((rule, Certainty::Likely))))
        .or_else(|| amount(words, unit, yearly))
        .or_else(|| description(words).map(field))
        .or_else(|| bare_amount(words, unit).map(field))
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

fn amount(words: &HeaderWords, unit: &WrittenUnit, yearly: bool) -> Option<(Meaning, Certainty)> {
    let has = |terms| words.has(terms);
    let sure = |plain| if plain { Certainty::Plain } else { Certainty::Likely };
    let money = has(v::COST) || unit.currency.is_some();
    let less = has(v::SAVING) || has(v::CUT);
    let (field, certainty) = if has(v::FASTER)
        && !has(v::CO2)
        && (money || less || yearly || has("speed*"))
    {
        (Field::UnitSpeedupSaving, Certainty::Plain)
    } else if has(v::START) || (has(v::ENERGY) && !has(v::CO2) && !money) || (has(v::CO2) && money)
    {
        return None;
    } else if has(v::CO2) || (less && !money && unit.mass.is_some()) {
        (Field::UnitCo2, sure(less))
    } else if has(v::CUT) && !money {
        (Field::UnitCo2, Certainty::Hinted)
    } else if (less || money) && (has(v::LIFE) || has(v::CUMULATIVE)) {
        return None;
    } else if less {
        (Field::UnitAnnualSaving, sure(yearly))
    } else if has(v::RUNNING) && (money || has("opex,op ex,o m")) {
        return Some((Meaning::RunningCost, Certainty::Plain));
    } else if has(v::COST) && !has(v::CAPITAL) && (yearly || has(v::MONTH)) {
        return Some((Meaning::RunningCost, Certainty::Likely));
    } else if has(v::COST) {
        (Field::UnitCost, sure(has(v::CAPITAL) || has(v::UNIT)))
    } else {
        return None;
    };
    Some((Meaning::Field(field), certainty))
}

fn description(words: &HeaderWords) -> Option<(Field, Certainty)> {
    let has = |terms| words.has(terms);
    let builds = has(v::PERIOD) || has(v::BUILD);
    Some(if has(v::START) || (has(v::FINISH) && !has(v::PERIOD)) {
        return None;
    } else if has(v::LIFE) {
        (Field::LifeYears, Certainty::Likely)
    } else if builds && has(v::SHORTEST) {
        (Field::MinYears, Certainty::Likely)
    } else if (builds || has(v::YEARLY)) && has(v::LONGEST) {
        (Field::MaxYears, Certainty::Plain)
    } else if has(v::PERIOD) && has(v::BUILD) {
        (Field::MaxYears, Certainty::Likely)
    } else if has(v::PERIOD) {
        (Field::MaxYears, Certainty::Hinted)
    } else if has(v::COUNT) {
        (Field::Units, Certainty::Likely)
    } else if has(v::STATUS) || statuses(words).is_some() {
        (Field::Status, Certainty::Likely)
    } else if has(v::ID) || has(v::NUMBER) {
        // "Local authority code" is a code of something else.
        let plain = has(v::PROJECT) || words.squashed().len() <= 12;
        (Field::Id, if plain { Certainty::Likely } else { Certainty::Hinted })
    } else if words.ends_with(v::PROJECT) {
        (Field::Name, Certainty::Likely)
    } else if has(v::DESCRIPTION) {
        (Field::Name, Certainty::Hinted)
    } else {
        return None;
    })
}

/// A header that is little more than a unit: "£k", "t/yr", "Amount".
fn bare_amount(words: &HeaderWords, unit: &WrittenUnit) -> Option<(Field, Certainty)> {
    let field = if unit.mass.is_some() && !unit.other_words {
        Field::UnitCo2
    } else if words.has(v::YEARLY) || words.has(v::LIFE) {
        return None;
    } else if unit.currency.is_some() || words.has(v::AMOUNT) {
        Field::UnitCost
    } else {
        return None;
    };
    Some((field, Certainty::Hinted))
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::io::sheet::read::header::ColumnHeader;

    const HEADERS: &str = "
        id: No.|#|Ref|Project ID|Project no.|N°|Nr.|序号|项目编号|Código
        name: Project|Project name|Measure|Carbon reduction measure|减排项目名称|Maßnahme|Nom du projet
        units: Qty|Number of units|No. of units|数量（台）|Anzahl|Nombre d'unités|Cantidad|Aantal
        separable: Separable?|Divisible (Y/N)|Can be split|Inseparable|是否可分割|Teilbar
        unit_cost: Cost|CAPEX (£k)|unitCost|Price each|Cost of a unit|Total investment|单价（万元）
        unit_cost: Stückkosten|Investitionskosten|Coût unitaire|Coste unitario|Prijs per stuk|£m
        unit_co2: CO2|CO? saved|tCO2e/yr|emission_savings|Abatement|Saving (t/yr)|年减排量|GHG cut
        unit_co2: CO₂-Einsparung (t/a)|Réduction de CO2|Emisiones evitadas|CO2-reductie|CO2 per project
        max_years: Duration|Max. construction period (years)|Years to build|最长工期（年）|Max. Bauzeit
        min_years: Min years|Shortest duration|最短工期|Durée minimale
        unit_speedup_saving: Saving per year shortened|Speed-up saving|Cost reduction per year faster
        unit_speedup_saving: 每缩短一年节省（万元）|Einsparung je Jahr Verkürzung|Acceleration saving
        after: Predecessors|Depends on|Prerequisite project|Predecessor ID|紧前项目|Vorgänger
        status: Status|Mandatory?|Must do|状态|是否必选|Statut
        earliest_start: Earliest start year|Not before|最早开工年份|Frühester Beginn
        latest_start: Start by|最晚开工
        latest_finish: Deadline|Finish by|Latest completion|最迟完工年份
        unit_annual_saving: annual_savings|Energy cost saving (£/yr)|年节约费用|Jährliche Einsparung
        running_cost: annual_cost|Opex|O&M cost|Betriebskosten|年运维费用
        life_years: lifetime|Asset life (years)|使用寿命|Nutzungsdauer|Durée de vie
        one_of: Alternative group|Mutually exclusive
        unused: Cost per tonne|Abatement cost|Cost (€/t)|Payback (years)|CO2 cut (%)|Baseline emissions
        unused: start_year|end_year|savings_start|emission_source|Energy saved (kWh)|Lifetime savings
        unused: Cost centre|Project manager|Comments|measurement|data_type|备注";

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
            assert!(
                ColumnHeader::read(field.key()).is(field)
                    && ColumnHeader::read(field.label()).is(field)
            );
        }
    }
}

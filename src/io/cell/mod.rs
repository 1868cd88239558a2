//! Readers of one cell's text, shared by the importer and the page's grid.

pub(super) mod number;
pub(super) mod unit;
pub(super) mod wording;

use self::number::shifted;
pub use self::number::{Evidence, Mark, WrittenNumber};
use self::unit::{BaseUnit, Dimension, WrittenUnit, YEAR};
use self::wording::{among, fold, quoted};
use crate::model::Status;

/// Why a cell cannot be read, and what to write in its place.
#[derive(Clone, Debug, PartialEq)]
pub struct Misread {
    pub cause: String,
    pub fix: &'static str,
}

const NOTHING: &str =
    ",-,--,/,n/a,n.a.,na,none,nil,null,nan,无,暂无,keine,aucun,aucune,ninguno,geen";
const ZERO: &str = "nil,zero,free,no cost,no-cost,nil cost,enabling,enabler,negligible,kostenlos,\
    gratuit,sans cout,sin coste,sin costo,sem custo,keine kosten";
/// A longer word comes before one that it starts with.
const HEDGES: &str = "~,≈,approximately,approx,aprox,around,about,roughly,circa,cerca de,ca.,ca ,\
    c.,est.,etwa,rund,rd.,environ,env.,ongeveer,约,約";
const YES: &str = "yes,y,true,t,1,x,✓,✔,√,☑,是,可,可以,对,有,ja,j,wahr,waar,oui,vrai,si,sim,\
    verdadero,vero,tak,ano,evet,да,はい,○,예";
const NO: &str = "no,n,false,f,0,✗,✘,☐,否,不,不可,不是,不可以,nein,falsch,nee,onwaar,non,faux,nao,\
    falso,nie,nej,nei,ei,hayir,нет,いいえ,아니오";
const REQUIRED: &str = "required,mandatory,must,must do,must have,must build,compulsory,committed,\
    essential,obligatory,必选,必须,必需,必做,必建,必要,强制,pflicht,erforderlich,verpflichtend,\
    muss,obligatorisch,obligatoire,requis,obligatorio,obligatoria,requerido,verplicht,vereist,\
    statutory,obbligatorio,obrigatorio,obowiazkowy,obligatorisk,必須,필수";
const OPTIONAL: &str = "optional,may,candidate,proposed,discretionary,nice to have,可选,备选,候选,\
    kann,freiwillig,facultatif,optionnel,opcional,optioneel,facoltativo,valfri,任意";
const EXCLUDED: &str = "excluded,exclude,rejected,cancelled,canceled,dropped,never,排除,已排除,\
    不选,取消,ausgeschlossen,exclu,excluido,uitgesloten,declined,withdrawn,\
    abandoned,abgelehnt,verworfen,rejete,abandonne,descartado,cancelado,escluso,afgewezen";
const PIECES: &str = ",x,unit,units,pc,pcs,pieces,no,nos,nr,each,ea,set,sets,st,stk,stuck,stuks,台,\
    个,套,座,辆,盏,项,件,组";
const DATE_WORDS: &str = ",fy,cy,q,h,t,z,y,yr,year,年,年度,第,月,日,jan,feb,mar,apr,may,jun,jul,\
    aug,sep,sept,oct,nov,dec,january,february,march,april,june,july,august,september,october,\
    november,december";

impl Misread {
    pub fn new(text: &str, is_not: &str, fix: &'static str) -> Self {
        let cause = match text.trim() {
            "" => "it is blank".into(),
            error if error.starts_with('#') => {
                format!("the cell shows the error {}", quoted(error))
            }
            formula if formula.starts_with('=') => {
                let cause = format!("the formula {} has no saved value", quoted(formula));
                return Self { cause, fix: "Open the file in a spreadsheet and save it again" };
            }
            text => format!("{} is not {is_not}", quoted(text)),
        };
        Self { cause, fix }
    }

    pub(super) fn of_amount(text: &str, dimension: Dimension) -> Self {
        match dimension {
            Dimension::Mass => Self::new(
                text,
                "a figure in tonnes",
                "Write one figure, such as 120, 850 kg or 1.2 kt",
            ),
            _ => Self::new(text, "an amount", "Write one figure, such as 4200 or 1.5M"),
        }
    }
}

/// Whether a cell is empty or says so, as "-" and "n/a" do.
pub fn is_blank(text: &str) -> bool {
    // No such word is long or has a digit, which spares most cells the folding.
    text.len() <= 16
        && !text.bytes().any(|byte| byte.is_ascii_digit())
        && among(&fold(text), NOTHING)
}

/// Whether a cell says in words that its amount is 0. "None" and "n/a" may mean that it is not known.
pub(super) fn says_zero(text: &str) -> bool {
    // The accounting format shows 0 as "$ -".
    let is_dash = |text: &str| {
        let sign = text.trim_matches([' ', '-']);
        text.contains('-')
            && !sign.contains(|c: char| c.is_ascii_digit())
            && WrittenUnit::read(sign).currency.is_some()
    };
    let is_short = text.len() <= 16 && !text.contains(|c: char| c.is_ascii_digit());
    is_short && (among(&fold(text), ZERO) || is_dash(&fold(text)))
}

/// The figure of "~140", "ca. 640.000 €" or "about £45k".
pub(super) fn without_hedge(text: &str) -> Option<&str> {
    let is_hedge = |hedge: &&str| {
        text.get(..hedge.len()).is_some_and(|start| start.eq_ignore_ascii_case(hedge))
    };
    let figure = text[HEDGES.split(',').find(is_hedge)?.len()..].trim_start_matches([' ', '.']);
    with_unit(figure, Mark::Point).map(|_| figure)
}

/// 4200, ¥4.2k or (1.200,50 €). `mark` counts only where a figure could be read either way.
pub fn money(text: &str, mark: Mark) -> Result<f64, Misread> {
    amount(text, mark, Dimension::Money, &WrittenUnit::default())
}

/// 0.85, 850 kg or 1.2 kt.
pub fn tonnes(text: &str, mark: Mark) -> Result<f64, Misread> {
    amount(text, mark, Dimension::Mass, &WrittenUnit::default())
}

/// Money or tonnes, under a label that may give their scale.
pub(super) fn amount(
    text: &str,
    mark: Mark,
    dimension: Dimension,
    label: &WrittenUnit,
) -> Result<f64, Misread> {
    let in_full = |(value, unit): (f64, WrittenUnit)| {
        let is_plain = unit.dimension().is_none_or(|own| own == dimension)
            && (unit.per, unit.ambiguous) == (None, None)
            && unit.times_a_year.is_none_or(|times| times == 1.0);
        let unit = unit.under(label);
        Some(shifted(value, unit.power()) * unit.factor()).filter(|v| is_plain && v.is_finite())
    };
    with_unit(text, mark).and_then(in_full).ok_or_else(|| Misread::of_amount(text, dimension))
}

/// A figure with nothing beside it but a unit.
pub(super) fn with_unit(text: &str, mark: Mark) -> Option<(f64, WrittenUnit)> {
    let figure = WrittenNumber::read(text, mark)?;
    Some((figure.value, figure.unit()?))
}

/// 6% or 0.06.
pub fn fraction(text: &str, mark: Mark) -> Result<f64, Misread> {
    match WrittenNumber::read(text, mark) {
        Some(figure) if figure.words == "%" => Ok(shifted(figure.value, -2)),
        Some(figure) if figure.words.is_empty() => Ok(figure.value),
        _ => Err(Misread::new(text, "a percentage", "Write it as 6% or 0.06")),
    }
}

/// A number of units. As it is whole, 2,400 and 2.400 are the same.
pub fn count(text: &str, mark: Mark) -> Result<u32, Misread> {
    let read = |mark| {
        let figure = WrittenNumber::read(text, mark)?;
        among(figure.words.trim_end_matches('.'), PIECES).then_some(figure.value).and_then(whole)
    };
    (read(mark).or_else(|| read(mark.other())))
        .ok_or_else(|| Misread::new(text, "a whole number", "Write a number such as 12"))
}

/// A whole number of years: 3, "3 yrs" or "24 months".
pub fn years(text: &str, mark: Mark) -> Result<u32, Misread> {
    (period(text, mark, YEAR).ok().and_then(whole))
        .ok_or_else(|| Misread::new(text, "a whole number of years", "Write a number such as 3"))
}

/// A time in years. A figure that names no unit of time counts in `steps`.
pub(super) fn period(text: &str, mark: Mark, steps: BaseUnit) -> Result<f64, Misread> {
    let years = with_unit(text, mark).and_then(|(value, unit)| {
        let is_time = unit.dimension().is_none_or(|dimension| dimension == Dimension::Time);
        let steps = if unit == WrittenUnit::default() { Some(steps) } else { unit.time };
        Some(without_noise(value * steps.filter(|_| is_time && unit.scale.is_none())?.size()))
    });
    (years.filter(|&years| years >= 0.0))
        .ok_or_else(|| Misread::new(text, "a number of years", "Write a number such as 3"))
}

/// A formula may give 3.0000000000000004 for 3.
fn without_noise(value: f64) -> f64 {
    if (value - value.round()).abs() <= 1e-12 * value.abs() { value.round() } else { value }
}

pub(super) fn whole(value: f64) -> Option<u32> {
    let value = without_noise(value);
    Some(value as u32).filter(|&whole| f64::from(whole) == value)
}

/// A year's label: 2027, 2027/28, FY27, Year 3, or the year of a date.
pub fn year(text: &str) -> Result<i32, Misread> {
    let folded = fold(text);
    let plain = || count(text, Mark::Point).ok().and_then(|year| year.try_into().ok());
    (folded.parse().ok().or_else(plain).or_else(|| year_in(&folded)))
        .ok_or_else(|| Misread::new(text, "a year", "Write a year such as 2027 or 2027/28"))
}

fn year_in(text: &str) -> Option<i32> {
    if !text.split(|c: char| !c.is_alphabetic()).all(|word| among(word, DATE_WORDS)) {
        return None;
    }
    let runs = text.split(|c: char| !c.is_ascii_digit()).filter(|run| !run.is_empty());
    let numbers: Vec<i32> = runs.map(|run| run.parse().ok()).collect::<Option<_>>()?;
    match numbers[..] {
        [year @ 10..=99] if text.starts_with("fy") => Some(2000 + year),
        [year] if year >= 1000 || text.starts_with(['y', '第']) => Some(year),
        [year @ 20..=98, next] if next == year + 1 => Some(2000 + year),
        [year @ 1000..=9999, next] if next == year + 1 || next == (year + 1) % 100 => Some(year),
        [year @ 1000..=9999, 1..=12] | [year @ 1000..=9999, 1..=12, 1..=31, ..] => Some(year),
        [1..=12, year @ 1000..=9999] | [1..=31, 1..=31, year @ 1000..=9999, ..] => Some(year),
        [1..=31, year @ 1000..=9999] if text.contains(char::is_alphabetic) => Some(year),
        _ => None,
    }
}

pub fn yes_no(text: &str) -> Result<bool, Misread> {
    match fold(text).trim_end_matches('.') {
        _ if text.trim() == "×" => Ok(false),
        word if among(word, YES) => Ok(true),
        word if among(word, NO) => Ok(false),
        _ => Err(Misread::new(text, "yes or no", "Write yes or no")),
    }
}

pub fn status(text: &str) -> Result<Status, Misread> {
    let word = fold(text).trim_end_matches('.').replace('-', " ");
    [(REQUIRED, Status::Required), (OPTIONAL, Status::Optional), (EXCLUDED, Status::Excluded)]
        .into_iter()
        .find_map(|(words, status)| among(&word, words).then_some(status))
        .ok_or_else(|| Misread::new(text, "a status", "Write required, optional or excluded"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn money_reads_however_it_is_written() {
        let spellings = [
            (4200.0, "4200|¥4,200|4.200,00 €|4 200|4\u{202f}200,00\u{a0}€|CHF 4'200.-|４２００"),
            (
                4200.0,
                "4.2k|0.42万元|4.2E+03|US$ 4,200.00|'4200|+4200|RMB4.2 thousand|Rs.4200|Rs. 4,200/-",
            ),
            (1_650_000.0, "£1.65m|1,65 Mio. €|1.650.000|16,50,000|165万|1.65 million"),
            (-1200.5, "-1200.5|(1,200.50)|£(1,200.50)|−1.200,5|1200.5-|-€1200,50"),
            (0.5, ".5|0,5|£.50"),
        ];
        for (value, texts) in spellings {
            for text in texts.split('|') {
                assert_eq!(money(text, Mark::Point), Ok(value), "{text}");
            }
        }
    }

    #[test]
    fn what_is_not_one_exact_amount_is_refused() {
        let texts = "|tbc|£24.5m over 3 years|Around £900|10-20|10-1000|1/2|1 2|1.2.3|12,34,5|5%|\
            <100|100+|7 years|5 kg|2027-04-01|NaN|inf|1e999|1e308k|--5|#REF!|=A1*2|0x10|3 mil|CO2|M3";
        for text in texts.split('|') {
            assert!(money(text, Mark::Point).is_err(), "{text}");
        }
    }

    #[test]
    fn masses_become_tonnes() {
        for text in ["0.85", "850 kg", "850kgCO₂e/yr", "0,85 t/a", "0.00085 kt", "0.85吨/年"] {
            assert_eq!(tonnes(text, Mark::Point), Ok(0.85), "{text}");
        }
        assert!(tonnes("£5", Mark::Point).is_err());
    }

    #[test]
    fn years_read_from_labels_and_dates() {
        let texts = "2027|2027/28|2027-2028|FY27|FY 27/28|2027年|2027-04-01|1.4.2027|Q2 2027|\
            1 Apr 2027|2,027|2027.0";
        for text in texts.split('|') {
            assert_eq!(year(text), Ok(2027), "{text}");
        }
        assert_eq!(year("Year 3"), Ok(3));
        for text in ["2027-2031", "after 2027", "soon", "Q2", "1/4/27"] {
            assert!(year(text).is_err(), "{text}");
        }
    }

    #[test]
    fn counts_periods_and_words_read_in_their_usual_spellings() {
        for text in ["2400", "2,400", "2.400", "2400.0", "2400 pcs", "2400盏"] {
            assert_eq!(count(text, Mark::Point), Ok(2400), "{text}");
        }
        assert!(count("2.5", Mark::Point).is_err());
        assert_eq!(years("24 months", Mark::Point), Ok(2));
        assert_eq!(fraction("3,5 %", Mark::Point), Ok(0.035));
        assert_eq!(["Sí", "WAHR", "否", "×"].map(yes_no), [true, true, false, false].map(Ok));
        assert_eq!(status("Must-do"), Ok(Status::Required));
    }
}

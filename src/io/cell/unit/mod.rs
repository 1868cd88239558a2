//! The unit that is written beside a figure or in its header: a dimension with a scale, perhaps
//! per something else. "k€/m²" is money in thousands, per area.

mod parse;
mod tables;
mod tokens;

pub use self::tables::{HOUR, METRE, POUND, YEAR};
use super::number::shifted;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dimension {
    Money,
    Mass,
    Energy,
    Volume,
    Power,
    Area,
    Length,
    Time,
    Share,
}

/// A unit of measure, such as kg. Its size is `factor` times ten to the `power`, in two parts so
/// that metric units convert without float noise.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct BaseUnit {
    pub dimension: Dimension,
    pub name: &'static str,
    pub factor: f64,
    pub power: i32,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Currency {
    pub name: &'static str,
    sign: &'static str,
    /// It was written as its code, such as CAD, and not as a sign that several currencies share.
    is_code: bool,
    /// Roughly ten to this power of it make a euro.
    pub magnitude: i32,
}

/// A word that means different scales to different people.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct AmbiguousWord {
    pub written: &'static str,
    /// What its other reading adds to the power of ten.
    pub other_power: i32,
}

/// Where a word stands that is no part of a unit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WordPosition {
    Prose,
    /// In brackets or beside a unit, where it may well be a unit that is not known.
    AmongUnits,
    /// After "per" or a slash.
    AfterPer,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct WrittenUnit {
    /// The power of ten of "thousand", "M" or "万".
    pub scale: Option<i32>,
    pub currency: Option<Currency>,
    /// Its unit of measure, unless it is money.
    pub base: Option<BaseUnit>,
    /// What it is a rate of: the m² of "€/m²".
    pub per: Option<BaseUnit>,
    /// 1 for "a year", 12 for "a month", and 0.1 for "over 10 years".
    pub times_a_year: Option<f64>,
    /// The unit of time that it names, in whatever sense.
    pub time: Option<BaseUnit>,
    pub ambiguous: Option<AmbiguousWord>,
    /// Every word that is none of the above.
    pub other_words: Vec<(String, WordPosition)>,
}

impl Dimension {
    /// As in "the column holds a percentage".
    pub fn in_words(self) -> &'static str {
        match self {
            Self::Money => "money",
            Self::Mass => "a mass",
            Self::Energy => "energy",
            Self::Volume => "a volume",
            Self::Power => "power",
            Self::Area => "an area",
            Self::Length => "a length",
            Self::Time => "a time",
            Self::Share => "a percentage",
        }
    }
}

impl BaseUnit {
    pub fn size(self) -> f64 {
        shifted(self.factor, self.power)
    }
}

impl Currency {
    /// "$" could be USD, but CAD could not.
    pub fn could_be(self, other: Self) -> bool {
        self.sign == other.sign && (self.name == other.name || !self.is_code || !other.is_code)
    }
}

impl WrittenUnit {
    /// Reads folded text.
    pub fn read(text: &str) -> Self {
        if text.is_empty() { Self::default() } else { parse::unit(&tokens::of(text)) }
    }

    pub fn dimension(&self) -> Option<Dimension> {
        self.currency.map(|_| Dimension::Money).or(self.base.map(|base| base.dimension))
    }

    /// It is a unit from its first word to its last.
    pub fn is_pure(&self) -> bool {
        self.other_words.is_empty() && *self != Self::default()
    }

    /// The power of ten that turns a figure into tonnes, kWh and so on, apart from `factor`.
    pub fn power(&self) -> i32 {
        self.scale.unwrap_or(0) + self.base.map_or(0, |base| base.power)
    }

    pub fn factor(&self) -> f64 {
        self.base.map_or(1.0, |base| base.factor)
    }

    /// The unit of a cell in a column whose unit is `column`. What the cell says replaces what the
    /// column says: 24M under "thousands" is 24 million, and 850 kg under "kt" is 0.85 tonnes.
    pub fn under(&self, column: &Self) -> Self {
        Self {
            scale: self.scale.or(column.scale.filter(|_| self.base.is_none())),
            currency: self.currency.or(column.currency.filter(|_| self.base.is_none())),
            base: self.base.or(column.base.filter(|_| self.currency.is_none())),
            per: self.per.or(column.per),
            times_a_year: self.times_a_year.or(column.times_a_year),
            time: self.time.or(column.time),
            ambiguous: self
                .ambiguous
                .or(column.ambiguous.filter(|_| self.base.is_none() && self.scale.is_none())),
            other_words: Vec::new(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::wording::fold;
    use super::*;

    fn unit(text: &str) -> WrittenUnit {
        WrittenUnit::read(&fold(text))
    }

    #[test]
    fn headers_give_their_power_of_ten() {
        let powers = [
            (0, "Cost (2024 prices)|CO2 over 10 years|Cost per m²|tCO2e|MTCO2e|成本（元）"),
            (0, "O&M cost|M&E cost (£)|Option B cost|Cost (£) (b)|Cost of 500 kW|Mg CO2/rok"),
            (3, "¥ thousand|k€|Kosten (T€)|TEUR|£'000|£000s|RMB000|EUR x 1.000|ktCO₂e/yr|千元"),
            (3, "tkr|kSEK|tys. zł|千円|capex_k|Gg CO2|'000 t|тыс. руб|R'000"),
            (4, "单位成本（万元）|10,000 yuan|10k CNY|10⁴ CNY|ten thousand yuan|万吨"),
            (5, "Rs. lakh|₹ L|INR Lacs"),
            (6, "£m|M€|Mio. EUR|MEUR|USDm|百万元|1e6 $|millones de euros|MMTCO2e|R$ mi|Mkr|$MM"),
            (8, "亿元|100 million yuan|억원"),
            (9, "$B|US$ bn|miles de millones de euros|Md€"),
            (-3, "kg/yr|kgCO2e|kg CO?|减排（千克）|减排量kg|kg·a⁻¹|kgeqCO2"),
        ];
        for (power, headers) in powers {
            for header in headers.split('|') {
                assert_eq!(unit(header).power(), power, "{header}");
            }
        }
    }

    #[test]
    fn a_rate_keeps_what_it_is_per() {
        let rates = [
            ("m²", "€/m²|cost_eur_m2|kg CO2 per square metre a year|kWh/(m²a)|元/平方米"),
            ("kW", "$ per kWp|usd_kw|€ je kW"),
            ("t", "£/tCO2e|cost_per_tco2|Cost a tonne|元/吨|eur_tco2"),
        ];
        for (per, headers) in rates {
            for header in headers.split('|') {
                assert_eq!(unit(header).per.map(|per| per.name), Some(per), "{header}");
            }
        }
    }

    #[test]
    fn a_period_says_how_often_a_figure_recurs() {
        let periods = [
            (Some(1.0), "t/a|£ p.a.|tCO2e a year|t yr-1|tpa|年减排量|kg/m2/yr"),
            (Some(12.0), "€/month|Monthly saving"),
            (Some(0.1), "CO2 over 10 years|10-year saving (£)"),
            (None, "Year 1 cost|Payback (years)|Cost of a unit"),
        ];
        for (times, headers) in periods {
            for header in headers.split('|') {
                assert_eq!(unit(header).times_a_year, times, "{header}");
            }
        }
    }
}

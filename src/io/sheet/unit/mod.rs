//! The words around a figure, or in its header: scale, mass and currency.

use super::wording::among;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct WrittenUnit {
    /// The power of ten of "thousand", "M" or "万".
    pub scale: Option<i32>,
    /// The power of ten that turns the mass into tonnes.
    pub mass: Option<i32>,
    pub currency: Option<Currency>,
    /// It says "a year".
    pub yearly: bool,
    /// A word that means different scales to different people.
    pub unclear: Option<&'static str>,
    /// It has a word that is none of these.
    pub other_words: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Currency {
    pub name: &'static str,
    /// Currencies with one sign are not told apart, as a cell often has the sign alone.
    pub sign: &'static str,
}

/// What is written without spaces, in words that the tables below know. Longer forms come first.
const SPELLED_OUT: &str = "千克=kg,公斤=kg,百万=million,千万=ten million,十万=hundred thousand,\
    万=ten thousand,萬=ten thousand,亿=hundred million,億=hundred million,千=thousand,吨=t,噸=t,\
    人民币=cny,美元=usd,欧元=eur,英镑=gbp,港元=hkd,日元=jpy,元=cny,二氧化碳=co2,当量=eq,每=per,\
    年=year,us$=usd,hk$=hkd,cn¥=cny,p.a=pa,$=dollar,¥=yensign,£=gbp,€=eur,₹=inr,₩=krw";

const SCALES: [(i32, &str); 6] = [
    (3, "k,thousand,thousands,000,000s,tsd,tausend,mille,milliers,miles,duizend,kilo"),
    (4, "wan"),
    (5, "lakh,lakhs"),
    (6, "m,mm,mn,mio,mln,mil,mill,million,millions,millionen,millon,millones,miljoen"),
    (7, "crore,crores"),
    (9, "b,bn,billion,billions,mrd,md,mld,milliard,milliards,milliarden,miljard"),
];

const MASSES: [(i32, &str); 5] = [
    (-6, "gram,grams,gco2,gco2e"),
    (-3, "kg,kgs,kilogram,kilograms,kilogramm,kilogrammes,kilos"),
    (0, "t,te,teq,tpa,tpy,mt,ton,tons,tonne,tonnes,tonnen,tonelada,toneladas"),
    (3, "kt,ktpa,kton,ktons,ktonnes,kiloton,kilotons,kilotonne,kilotonnes,kilotonnen"),
    (6, "megatonne,megatonnes,megatons"),
];

/// The name shown, the sign, and other spellings.
const CURRENCIES: [(&str, &str, &str); 19] = [
    ("CNY", "¥", "cny,rmb,yuan"),
    ("JPY", "¥", "jpy,yen"),
    ("¥", "¥", "yensign"),
    ("EUR", "€", "eur,euro,euros"),
    ("GBP", "£", "gbp"),
    ("USD", "$", "usd"),
    ("AUD", "$", "aud"),
    ("CAD", "$", "cad"),
    ("HKD", "$", "hkd"),
    ("NZD", "$", "nzd"),
    ("SGD", "$", "sgd"),
    ("$", "$", "dollar,dollars"),
    ("CHF", "CHF", "chf"),
    ("DKK", "kr", "dkk"),
    ("NOK", "kr", "nok"),
    ("SEK", "kr", "sek"),
    ("kr", "kr", "kr"),
    ("INR", "₹", "inr,rs"),
    ("KRW", "₩", "krw"),
];

const YEARLY: &str = "year,yr,y,a,pa,tpa,tpy,ktpa,annum,annually,jahr,an,ano,jaar";
const FILLERS: &str = ",per,pro,par,por,each,unit,of,x,eq,e,metric";

impl WrittenUnit {
    /// Reads folded text.
    pub fn read(text: &str) -> Self {
        let mut unit = Self::default();
        if text.is_empty() {
            return unit;
        }
        let text = spell_out(text);
        let is_gap = |c: char| c.is_ascii() && !c.is_ascii_alphanumeric() && c != '^';
        let mut words = text.split(is_gap).filter(|word| !word.is_empty()).peekable();
        while let Some(word) = words.next() {
            // "Ten" and "100" are scales only in "ten thousand" and "100 million".
            let leads = words.peek().is_some_and(|next| scale(next).is_some());
            let known = match word {
                "10" | "ten" if leads => unit.times(Some(1)),
                "100" | "hundred" if leads => unit.times(Some(2)),
                _ => unit.take(word),
            };
            unit.other_words |= !known;
        }
        unit
    }

    fn take(&mut self, word: &str) -> bool {
        self.unclear = self.unclear.or(match without_gas(word) {
            "mt" => Some("Mt"),
            "mil" => Some("mil"),
            _ => None,
        });
        let yearly = among(word, YEARLY);
        self.yearly |= yearly;
        self.times(scale(word))
            || self.take_measure(word)
            || yearly
            || among(without_gas(word), FILLERS)
            || self.take_compound(word)
    }

    fn times(&mut self, power: Option<i32>) -> bool {
        if let Some(power) = power {
            self.scale = Some(self.scale.unwrap_or(0).saturating_add(power).min(30));
        }
        power.is_some()
    }

    fn take_measure(&mut self, word: &str) -> bool {
        let mass = power_in(&MASSES, word).or_else(|| power_in(&MASSES, without_gas(word)));
        let currency = CURRENCIES.iter().find(|(.., spellings)| among(word, spellings));
        self.mass = self.mass.or(mass);
        self.currency = self.currency.or(currency.map(|&(name, sign, _)| Currency { name, sign }));
        mass.is_some() || currency.is_some()
    }

    /// A scale and a currency in one word: kEUR, GBPm, RMB000, and the German TEUR.
    fn take_compound(&mut self, word: &str) -> bool {
        let is_currency = |part| CURRENCIES.iter().any(|(.., all)| among(part, all));
        let mut cuts = (1..word.len().min(8)).filter_map(|at| word.split_at_checked(at));
        let parts = cuts.find_map(|(left, right)| match (left, right) {
            ("t", _) if is_currency(right) => Some((3, right)),
            _ if right.len() > 2 && is_currency(right) => Some((scale(left)?, right)),
            _ if left.len() > 2 && is_currency(left) => Some((scale(right)?, left)),
            _ => None,
        });
        parts
            .is_some_and(|(power, currency)| self.times(Some(power)) && self.take_measure(currency))
    }

    /// The power of ten for a figure with this unit in a column with the unit `header`. What a
    /// cell says replaces what its header says: 24M under "thousands" is 24 million.
    pub fn power_under(&self, header: &Self) -> i32 {
        match self.mass {
            Some(mass) => mass + self.scale.unwrap_or(0),
            None => self.scale.or(header.scale).unwrap_or(0) + header.mass.unwrap_or(0),
        }
    }
}

fn spell_out(text: &str) -> String {
    let mut text = text.replace("(t€", "(k€").replace(" t€", " k€");
    if text == "t€" {
        text = "k€".into();
    }
    for (form, words) in SPELLED_OUT.split(',').filter_map(|pair| pair.split_once('=')) {
        if text.contains(form) {
            text = text.replace(form, &format!(" {words} "));
        }
    }
    // "减排量kg·a" has no spaces.
    let mut spaced = String::new();
    for c in text.replace(['·', '•', '【', '】', '〔', '〕'], " ").chars() {
        if spaced.chars().next_back().is_some_and(|last| is_chinese(last) != is_chinese(c)) {
            spaced.push(' ');
        }
        spaced.push(c);
    }
    spaced
}

fn is_chinese(c: char) -> bool {
    c >= '\u{2e80}'
}

fn scale(word: &str) -> Option<i32> {
    let word = word.strip_prefix('x').unwrap_or(word);
    match word.strip_prefix("10^").or_else(|| word.strip_prefix("1e")) {
        Some(exponent) => exponent.parse().ok(),
        None if word == "10k" => Some(4),
        None => match word.trim_end_matches('s').strip_prefix('1') {
            Some(zeros @ ("000" | "0000" | "000000")) => Some(zeros.len() as i32),
            _ => power_in(&SCALES, word),
        },
    }
}

fn power_in(table: &[(i32, &str)], word: &str) -> Option<i32> {
    table.iter().find(|(_, words)| among(word, words)).map(|&(power, _)| power)
}

/// The "kt" of "ktCO2e". A legacy encoding leaves "tCO" of "tCO₂".
fn without_gas(word: &str) -> &str {
    ["co2eq", "co2e", "co2", "co"].iter().find_map(|gas| word.strip_suffix(gas)).unwrap_or(word)
}

#[cfg(test)]
mod tests {
    use super::super::wording::fold;
    use super::*;

    #[test]
    fn headers_give_their_power_of_ten() {
        let powers = [
            (0, "Cost (2024 prices)|CO2 over 10 years|Cost per m²|tCO2e|MTCO2e|成本（元）"),
            (3, "¥ thousand|k€|Kosten (T€)|TEUR|£'000|£000s|RMB000|EUR x 1.000|ktCO₂e/yr|千元"),
            (4, "单位成本（万元）|10,000 yuan|10k CNY|10⁴ CNY|ten thousand yuan|万吨"),
            (6, "£m|M€|Mio. EUR|MEUR|USDm|百万元|1e6 $|millones de euros"),
            (8, "亿元|100 million yuan"),
            (-3, "kg/yr|kgCO2e|kg CO?|减排（千克）|减排量kg|kg·a⁻¹"),
        ];
        for (power, headers) in powers {
            for header in headers.split('|') {
                let unit = WrittenUnit::read(&fold(header));
                assert_eq!(WrittenUnit::default().power_under(&unit), power, "{header}");
            }
        }
    }
}

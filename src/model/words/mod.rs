//! Figures as people write them: 58 M, 70,450 t, 62%.

mod rounding;

pub use self::rounding::Rounding;
use super::{Money, Tonnes};

/// A number in full with its thousands grouped, to at most twelve significant digits.
pub fn number(value: f64) -> String {
    significant(value, 12)
}

/// A number to `digits` significant digits, but never rounded before the decimal point.
pub fn significant(value: f64, digits: i32) -> String {
    let magnitude = if value == 0.0 { 0 } else { libm::floor(libm::log10(value.abs())) as i32 };
    let text = fixed(value, (digits - 1).saturating_sub(magnitude).clamp(0, 12) as usize);
    if text.contains('.') {
        text.trim_end_matches('0').trim_end_matches('.').to_owned()
    } else {
        text
    }
}

/// A number with its thousands grouped and exactly `decimals` decimals, for columns.
pub fn fixed(value: f64, decimals: usize) -> String {
    let digits = format!("{:.decimals$}", value.abs());
    let whole = digits.find('.').unwrap_or(digits.len());
    let mut text = String::new();
    if value < 0.0 && digits.bytes().any(|digit| digit > b'0') {
        text.push('-');
    }
    for (position, digit) in digits.char_indices() {
        if (1..whole).contains(&position) && (whole - position).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

/// The divisor and suffix that suit a figure of this size.
pub fn magnitude(value: f64) -> (f64, &'static str) {
    match value.abs() {
        size if size >= 1e10 => (1e9, " bn"),
        size if size >= 1e6 => (1e6, " M"),
        _ => (1.0, ""),
    }
}

/// A number in few characters: 266.8 M, 45,300.
pub fn short(value: f64, digits: i32) -> String {
    let (divisor, suffix) = magnitude(value);
    significant(value / divisor, digits) + suffix
}

/// What the last of a figure's first `digits` digits counts: 100 for three digits of 45,327.
pub fn last_digit(value: f64, digits: i32) -> f64 {
    let magnitude = if value == 0.0 { 0.0 } else { libm::floor(libm::log10(value.abs())) };
    libm::pow(10.0, magnitude + 1.0 - f64::from(digits))
}

/// A sum to three digits, as people are told it: 267 M CNY, 2.53 bn EUR, £3,960.
pub fn round_money(amount: Money, currency: &str) -> String {
    let rounded = to_three_digits(amount.0);
    let text = if rounded.abs() >= 1e9 {
        significant(rounded / 1e9, 3) + " bn"
    } else {
        short(rounded, 3)
    };
    with_currency(&text, currency)
}

/// A cut to three digits, as people are told it: 71,900 t, 1.25 M t.
pub fn round_tonnes(amount: Tonnes) -> String {
    format!("{} t", short(to_three_digits(amount.0), 3))
}

fn to_three_digits(value: f64) -> f64 {
    let step = last_digit(value, 3);
    (value / step).round() * step
}

/// A sum with enough digits to be held against a limit: 266.77 M CNY.
pub fn money(amount: Money, currency: &str) -> String {
    let digits = if amount.0.abs() < 1e6 { 3 } else { 5 };
    with_currency(&short(amount.0, digits), currency)
}

/// A symbol goes before the figure, and a code or a word after it.
pub fn with_currency(figure: &str, currency: &str) -> String {
    let is_symbol = |last: char| matches!(last, '$' | '£' | '¥' | '฿' | '\u{20a0}'..='\u{20cf}');
    if currency.chars().count() <= 3 && currency.ends_with(is_symbol) {
        let size = figure.trim_start_matches('-');
        format!("{}{currency}{size}", &figure[..figure.len() - size.len()])
    } else {
        format!("{figure} {currency}").trim_end().to_owned()
    }
}

/// 70,450 t.
pub fn tonnes(amount: Tonnes) -> String {
    format!("{} t", significant(amount.0, 3))
}

/// A carbon price: 330 CNY a tonne.
pub fn price(amount: Money, currency: &str) -> String {
    if amount.0.is_finite() {
        format!("{} a tonne", round_money(amount, currency))
    } else {
        "any price".into()
    }
}

/// A fraction as a percentage that never rounds to none or all when it is neither.
pub fn percent(fraction: f64) -> String {
    match fraction * 100.0 {
        almost_all if almost_all > 99.0 && almost_all < 99.95 => format!("{almost_all:.1}%"),
        percent => format!("{}%", significant(percent, if percent.abs() < 1.0 { 1 } else { 2 })),
    }
}

/// A figure that is typed over one that was `shown`, with or without that one's unit. A comma can
/// only group thousands, as "3,5" could be read two ways.
pub fn typed_figure(text: &str, shown: &str) -> Option<f64> {
    let unit = shown.trim_start_matches(|c: char| c.is_ascii_digit() || ",.-".contains(c)).trim();
    let text = text.trim();
    let text = text.strip_suffix(unit).or(text.strip_suffix(" t")).unwrap_or(text).trim_end();
    let whole = text.split('.').next()?;
    let is_grouped =
        whole.split(',').skip(1).all(|group| group.len() == 3) && !whole.starts_with("0,");
    let figure: f64 = (whole.replace(',', "") + &text[whole.len()..]).parse().ok()?;
    (is_grouped && figure.is_finite()).then_some(figure)
}

/// 1 project, 2,400 projects.
pub fn count(amount: usize, noun: &str) -> String {
    format!("{} {noun}{}", fixed(amount as f64, 0), if amount == 1 { "" } else { "s" })
}

/// A, B and C. Past `most` items, the rest are counted. Items with commas are set apart by semicolons.
pub fn list<S: AsRef<str>>(items: &[S], most: usize) -> String {
    let mut parts: Vec<&str> = items.iter().map(S::as_ref).collect();
    let more = format!("{} more", items.len().saturating_sub(most));
    if parts.len() > most + 1 {
        parts.splice(most.., [more.as_str()]);
    }
    match parts.split_last() {
        Some((last, rest)) if !rest.is_empty() => {
            let has_commas = parts.iter().any(|part| part.contains(", "));
            let (between, and) = if has_commas { ("; ", "; and") } else { (", ", " and") };
            format!("{}{and} {last}", rest.join(between))
        }
        _ => parts.concat(),
    }
}

/// A text in pieces, each with whether it is a figure and its units, as in "266.8 M CNY".
pub fn phrases(text: &str) -> Vec<(&str, bool)> {
    let is_figure = |word: &str| {
        word.trim_start_matches(|c: char| !c.is_alphanumeric())
            .starts_with(|c: char| c.is_ascii_digit())
    };
    let is_unit = |word: &str| {
        let word = word.trim_end_matches([',', '.', ';', ':', ')']);
        ["t", "bn"].contains(&word)
            || word.chars().count() <= 3 && !word.contains(char::is_lowercase)
    };
    let (mut pieces, mut done, mut at) = (Vec::new(), 0, 0);
    let mut words = text.split(' ').peekable();
    while let Some(word) = words.next() {
        let mut end = at + word.len();
        while let Some(unit) =
            words.next_if(|next| is_figure(word) && is_unit(next) && !is_figure(next))
        {
            end += 1 + unit.len();
        }
        if end > at + word.len() {
            pieces.extend([(&text[done..at], false), (&text[at..end], true)]);
            done = end;
        }
        at = end + 1;
    }
    pieces.push((&text[done..], false));
    pieces
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn figures_read_as_people_write_them() {
        assert_eq!(number(0.1 + 0.2), "0.3");
        assert_eq!(number(-1_234_567.5), "-1,234,567.5");
        assert_eq!(fixed(-0.001, 1), "0.0");
        assert_eq!(money(Money(58e6), "CNY"), "58 M CNY");
        assert_eq!(money(Money(266_768_000.0), ""), "266.77 M");
        assert_eq!(tonnes(Tonnes(70_450.45)), "70,450 t");
        assert_eq!([0.004, 0.62, 0.996, 1.0].map(percent), ["0.4%", "62%", "99.6%", "100%"]);
    }

    #[test]
    fn an_amount_has_three_digits_and_a_unit_that_fits() {
        let amounts = [3_961.0, -6_881_000.0, 999_700.0, 2_530e6, 0.25, 0.0];
        let expected = ["£3,960", "-£6.88 M", "£1 M", "£2.53 bn", "£0.25", "£0"];
        assert_eq!(amounts.map(|amount| round_money(Money(amount), "£")), expected);
        assert_eq!(round_money(Money(34_115_000.0), "EUR"), "34.1 M EUR");
        assert_eq!(
            [276_798.0, 1_254_000.0].map(Tonnes).map(round_tonnes),
            ["277,000 t", "1.25 M t"]
        );
    }

    #[test]
    fn a_figure_stays_with_its_units() {
        let pieces = phrases("For -1.2 M €, it cuts 900 t CO₂ by 2031 or 2032.");
        let kept = [("-1.2 M €,", true), (" it cuts ", false), ("900 t CO₂", true)];
        assert_eq!(
            pieces,
            [&[("For ", false)], &kept[..], &[(" by 2031 or 2032.", false)]].concat()
        );
    }

    #[test]
    fn a_typed_figure_may_keep_its_unit_and_is_never_guessed_at() {
        let typed = ["85", " 85.5 %", "1,250", "3,5", "0,125", "50k", "", "inf"];
        let expected = [Some(85.0), Some(85.5), Some(1250.0), None, None, None, None, None];
        assert_eq!(typed.map(|text| typed_figure(text, "100%")), expected);
    }

    #[test]
    fn long_lists_are_cut_short() {
        assert_eq!(list(&["A"], 2), "A");
        assert_eq!(list(&["A", "B", "C"], 2), "A, B and C");
        assert_eq!(list(&["A", "B", "C", "D"], 2), "A, B and 2 more");
    }
}

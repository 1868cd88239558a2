//! What the label of a row says: that it is a code, or that the row is a total.

use crate::io::cell::wording::{among, fold};

const TOTALS: &str = "total,totals,subtotal,sub-total,sub total,grand total,total cost,sum,\
    average,overall,all projects,all measures,total all projects,合计,总计,小计,共计,总和,汇总,\
    summe,gesamt,gesamtsumme,insgesamt,zwischensumme,gesamtergebnis,total general,totaux,\
    sous-total,suma,totaal,subtotaal,totale,total geral,razem,ogolem,celkem,summa,totalt,i alt,\
    yhteensa,toplam,jumlah,итого,всего,合計,総計,小計,합계";

pub fn is_total_label(text: &str) -> bool {
    let label = fold(text);
    let label = label.split('(').next().unwrap_or_default().trim_matches([' ', ':', '*']);
    // Chinese tables space a short label out: 合 计.
    among(label, TOTALS) || (!label.is_ascii() && among(&label.replace(' ', ""), TOTALS))
}

/// P1, 2 or GB-003.
pub fn is_code(text: &str) -> bool {
    text.len() <= 12 && !text.contains(' ') && text.contains(|c: char| c.is_ascii_digit())
}

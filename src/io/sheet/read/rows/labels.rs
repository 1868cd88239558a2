//! Tells totals, notes and section titles from projects by their words and their shape.

use crate::io::cell;
use crate::io::cell::wording::{among, fold};
use crate::io::sheet::read::columns::ColumnAssignment;
use crate::io::sheet::read::grid::GridRow;
use crate::io::sheet::read::header::{HeaderWords, is_code, is_total_label};
use crate::io::sheet::{Meaning, setting};
use crate::model::{Field, Setting};

const SUBTOTAL_WORDS: &str = "subtotal*,sub total,小计,合计,总计,小計,合計,소계,합계,zwischensumme,sous total,\
    subtotaal,subtotale,delsumma";
const TOTAL_WORDS: &str =
    "total,totals,sum,summe,gesamt,totaal,totale,razem,summa,totalt,celkem,toplam,итого";
/// What an estimate adds to its projects in a row of its own.
const SURCHARGES: &str = "vat,gst,hst,tva,iva,i v a,mwst,ust,btw,contingency";
const NOTE_OPENINGS: &str = "note,notes,nb,source,sources,注,备注,说明,来源,数据来源,hinweis,\
    quelle,anmerkung,remarque,nota,fuente,bron,opmerking";

/// Only a project has a status or is separable, whatever it is called.
pub fn has_project_words(row: &GridRow, columns: &ColumnAssignment) -> bool {
    let text =
        |field| if row.merged_down.is_empty() { row.text_in(columns.of(field)) } else { "".into() };
    let separable = text(Field::Separable);
    cell::status(&text(Field::Status)).is_ok()
        || (cell::yes_no(&separable).is_ok() && !separable.contains(['0', '1']))
}

/// The row's name, or else its id, or else its first cell.
pub fn label(row: &GridRow, columns: &ColumnAssignment) -> String {
    let texts = [Field::Name, Field::Id].map(|field| row.text_in(columns.of(field)));
    texts.into_iter().find(|text| !text.is_empty()).unwrap_or_else(|| row.label()).into_owned()
}

pub fn has_total_word(row: &GridRow, columns: &ColumnAssignment) -> bool {
    HeaderWords::of(&label(row, columns)).has(TOTAL_WORDS)
}

/// The list has both ids and names, and this row lacks one of them.
pub fn is_half_named(row: &GridRow, columns: &ColumnAssignment) -> bool {
    let lacks = |field| columns.of(field).is_some_and(|column| row.text(column).is_empty());
    lacks(Field::Id) || lacks(Field::Name)
}

/// "Total energy retrofit" is a project, unless its figures show it to be a sum.
pub fn is_total(row: &GridRow, columns: &ColumnAssignment) -> bool {
    let label = label(row, columns);
    is_total_label(&label)
        || is_total_label(&row.label())
        || HeaderWords::of(&label).has(SUBTOTAL_WORDS)
        || (is_half_named(row, columns) && has_total_word(row, columns))
}

/// A name with nothing beside it is a project that lacks its figures, unless the list has ids.
pub fn is_note(row: &GridRow, columns: &ColumnAssignment) -> bool {
    let Some(first) = row.filled().next() else { return true };
    let text = row.text(first);
    let is_blank = |meaning| columns.with(meaning).all(|(column, _)| row.text(column).is_empty());
    let is_setting = setting::named_anywhere(&text).is_some_and(|setting| {
        is_blank(Meaning::CO2) || setting == Setting::FirstYear || setting::is_yearly(setting)
    });
    let is_surcharge =
        is_blank(Meaning::CO2) && HeaderWords::of(&label(row, columns)).has(SURCHARGES);
    if is_setting || is_surcharge || columns.used().all(|(column, _)| row.text(column).is_empty()) {
        return true;
    }
    let folded = fold(&text);
    let opening = folded.split([':', ' ', '.']).next().unwrap_or_default();
    let opens_as_note = text.starts_with(['*', '#', '(', '†']) || among(opening, NOTE_OPENINGS);
    if !row.is_lone() {
        return opens_as_note
            && is_blank(Meaning::COST)
            && is_blank(Meaning::CO2)
            && folded.contains(':');
    }
    let is_sentence = text.split(' ').count() > 3;
    match columns.meaning(first) {
        _ if opens_as_note || text.ends_with(':') || !row.merged_across.is_empty() => true,
        Some(Meaning::Field(Field::Name)) => columns.of(Field::Id).is_some(),
        Some(Meaning::Field(Field::Id)) => columns.of(Field::Name).is_some() && !is_code(&text),
        _ => !text.contains(|c: char| c.is_ascii_digit()) || is_sentence,
    }
}

/// A line drawn with dashes, as under the header of a Markdown table.
pub fn is_rule(row: &GridRow) -> bool {
    row.filled().all(|column| row.text(column).chars().all(|c| "-=:_+ ".contains(c)))
}

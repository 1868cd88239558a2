//! Tells the rows that are projects from totals, notes, section titles and repeated headers.

use crate::io::sheet::read::ImportContext;
use crate::io::sheet::read::columns::ColumnAssignment;
use crate::io::sheet::read::grid::GridRow;
use crate::io::sheet::read::header::vocabulary::HeaderWords;
use crate::io::sheet::read::layout::ProjectTable;
use crate::io::sheet::setting::Setting;
use crate::io::sheet::wording::{among, fold, quoted};
use crate::io::sheet::{Field, Mark, Meaning, cell};
use crate::model::words::list;

const TOTALS: &str = "total,totals,subtotal,sub-total,sub total,grand total,total cost,sum,average,\
    overall,all projects,total all projects,合计,总计,小计,共计,总和,汇总,summe,gesamt,gesamtsumme,\
    insgesamt,zwischensumme,gesamtergebnis,total general,totaux,sous-total,suma,totaal,subtotaal";
const SUBTOTAL_WORDS: &str = "subtotal,sub total,小计,合计,总计,zwischensumme,sous total,\
    subtotaal";
const TOTAL_WORDS: &str = "total,totals,sum,summe,gesamt,totaal";
const NOTE_OPENINGS: &str = "note,notes,nb,source,sources,注,备注,说明,来源,数据来源,hinweis,\
    quelle,anmerkung,remarque,nota,fuente,bron,opmerking";

#[derive(Default)]
pub struct SortedRows<'a> {
    pub projects: Vec<&'a GridRow>,
    /// The others, which may hold a budget or name a scale.
    pub asides: Vec<&'a GridRow>,
}

/// The costs of the projects so far, as written and times their units.
#[derive(Clone, Copy, Default)]
struct Sums([f64; 2]);

pub fn sort<'a>(
    table: &ProjectTable<'a>,
    columns: &ColumnAssignment,
    context: &mut ImportContext,
) -> SortedRows<'a> {
    let mut rows = SortedRows::default();
    let (mut totals, mut notes) = (Vec::new(), Vec::new());
    let (mut section, mut whole) = (Sums::default(), Sums::default());
    let last_full = table.body.iter().rposition(|row| row.filled().nth(1).is_some());
    let mut in_footer = false;
    for (place, row) in table.body.iter().enumerate() {
        let after_gap = place > 0 && table.body[place - 1].number + 1 < row.number;
        in_footer |= Some(place) > last_full && (after_gap || rows.ends_before(table, place));
        if is_rule(row) || table.header.iter().any(|header| repeats(row, header)) {
            continue;
        }
        let figures = Sums::of(row, columns);
        let adds_up = figures.is_some_and(|own| section.equals(own) || whole.equals(own));
        let may_be_other = !has_project_words(row, columns);
        if may_be_other && is_total(row, columns, adds_up && !rows.projects.is_empty()) {
            totals.push(row.number.to_string());
            section = Sums::default();
        } else if may_be_other && (in_footer || is_note(row, columns)) {
            let text = row.filled().next().map(|column| row.text(column)).unwrap_or_default();
            notes.push(format!("{} ({})", row.number, quoted(&text)));
            rows.asides.push(row);
        } else {
            section.add(figures.unwrap_or_default());
            whole.add(figures.unwrap_or_default());
            rows.projects.push(row);
        }
    }
    for (numbers, one, many) in [(totals, "a total", "totals"), (notes, "a note", "notes")] {
        match numbers.as_slice() {
            [] => {}
            [row] => context.note(format!("Row {row} is passed over as {one}"), None),
            _ => {
                context.note(format!("Rows {} are passed over as {many}", list(&numbers, 8)), None)
            }
        }
    }
    rows
}

impl SortedRows<'_> {
    /// The row before this place in the table's body was not a project.
    fn ends_before(&self, table: &ProjectTable, place: usize) -> bool {
        self.projects.last().is_some_and(|last| last.number < table.body[place - 1].number)
    }
}

impl Sums {
    fn of(row: &GridRow, columns: &ColumnAssignment) -> Option<Self> {
        let cost = cell::money(&row.text(columns.of(Field::UnitCost)?), Mark::Point).ok()?;
        let units = columns.of(Field::Units).map(|column| row.text(column));
        let units = units.and_then(|text| cell::count(&text, Mark::Point).ok()).unwrap_or(1);
        Some(Self([cost, cost * f64::from(units)]))
    }

    fn add(&mut self, Self([cost, extended]): Self) {
        self.0 = [self.0[0] + cost, self.0[1] + extended];
    }

    fn equals(self, Self([cost, _]): Self) -> bool {
        self.0.iter().any(|sum| cost > 0.0 && (sum - cost).abs() <= 1e-6 * cost)
    }
}

pub fn is_total_label(text: &str) -> bool {
    let label = fold(text);
    let label = label.split('(').next().unwrap_or_default().trim_matches([' ', ':', '*']);
    // Chinese tables space a short label out: 合 计.
    among(label, TOTALS) || (!label.is_ascii() && among(&label.replace(' ', ""), TOTALS))
}

/// Only a project has a status or is separable, whatever it is called.
fn has_project_words(row: &GridRow, columns: &ColumnAssignment) -> bool {
    let text = |field| columns.of(field).map(|column| row.text(column)).unwrap_or_default();
    cell::status(&text(Field::Status)).is_ok()
        || (cell::yes_no(&text(Field::Separable)).is_ok()
            && !text(Field::Separable).contains(['0', '1']))
}

/// "Total energy retrofit" is a project, unless its cost is the sum of those above.
fn is_total(row: &GridRow, columns: &ColumnAssignment, adds_up: bool) -> bool {
    let text = |field| columns.of(field).map(|column| row.text(column)).unwrap_or_default();
    let (id, name) = (text(Field::Id), text(Field::Name));

    if id.is_empty() && name.is_empty() {
        let label = row.filled().next().map(|column| row.text(column)).unwrap_or_default();
        return adds_up || is_total_label(&label) || HeaderWords::of(&label).has(TOTAL_WORDS);
    }
    let label = if name.is_empty() { &id } else { &name };
    let lacks_id = columns.of(Field::Id).is_some() && (id.is_empty() || name.is_empty());
    let words = HeaderWords::of(label);
    is_total_label(&id)
        || is_total_label(label)
        || words.has(SUBTOTAL_WORDS)
        || (words.has(TOTAL_WORDS) && (adds_up || lacks_id))
}

/// A name with nothing beside it is a project that lacks its figures, unless the list has ids.
fn is_note(row: &GridRow, columns: &ColumnAssignment) -> bool {
    let Some(first) = row.filled().next() else { return true };
    let text = row.text(first);
    let blank = |field| columns.of(field).is_none_or(|column| row.text(column).is_empty());
    let is_setting = Setting::named(&text).is_some_and(|setting| {
        blank(Field::UnitCo2) || matches!(setting, Setting::Budget | Setting::Year | Setting::Goal)
    });
    if is_setting || columns.used().all(|(column, _)| row.text(column).is_empty()) {
        return true;
    }
    let folded = fold(&text);
    let opening = folded.split([':', ' ', '.']).next().unwrap_or_default();
    let opens_as_note = text.starts_with(['*', '#', '(', '†']) || among(opening, NOTE_OPENINGS);
    if row.filled().nth(1).is_some() {
        return opens_as_note
            && blank(Field::UnitCost)
            && blank(Field::UnitCo2)
            && folded.contains(':');
    }
    match columns.0.get(first).copied().flatten() {
        _ if opens_as_note => true,
        Some(Meaning::Field(Field::Name)) => columns.of(Field::Id).is_some(),
        Some(Meaning::Field(Field::Id)) => columns.of(Field::Name).is_some() && !is_code(&text),
        _ => !text.contains(|c: char| c.is_ascii_digit()) || text.split(' ').count() > 3,
    }
}

/// P1, 2 or GB-003.
pub fn is_code(text: &str) -> bool {
    text.len() <= 12 && !text.contains(' ') && text.contains(|c: char| c.is_ascii_digit())
}

/// A line drawn with dashes, as under the header of a Markdown table.
fn is_rule(row: &GridRow) -> bool {
    row.filled().all(|column| row.text(column).chars().all(|c| "-=:_+ ".contains(c)))
}

fn repeats(row: &GridRow, header: &GridRow) -> bool {
    header.filled().nth(1).is_some() && header.filled().all(|c| row.text(c) == header.text(c))
}

//! Changes to the list of projects, and looking through it.

use std::cmp::Ordering;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::{Draft, Row};
use crate::model::{Field, Value, limits};

impl Draft {
    /// Adds blank projects at the end, as many of `count` as the limit has room for.
    pub fn append(&mut self, count: usize) {
        let new = self.fresh_ids(count).into_iter().map(Row::blank).map(Arc::new);
        self.rows.extend(new);
    }

    /// Puts copies of these rows, with new ids, after the last of them.
    pub fn duplicate(&mut self, rows: &[usize]) {
        let Some(&last) = rows.iter().max() else { return };
        let copy = |(&row, id): (&usize, String)| {
            let mut copy = Row::clone(&self.rows[row]);
            let name = format!("{} (copy)", copy.title());
            (copy.project_mut().id, copy.project_mut().name) = (id, name);
            Arc::new(copy)
        };
        let copies: Vec<_> = rows.iter().zip(self.fresh_ids(rows.len())).map(copy).collect();
        self.rows.splice(last + 1..last + 1, copies);
    }

    /// Removes these rows and all links to them, and gives the number of such links.
    pub fn delete(&mut self, rows: &[usize]) -> usize {
        let mut doomed = vec![false; self.rows.len()];
        rows.iter().for_each(|&row| doomed[row] = true);
        let before = std::mem::take(&mut self.rows);
        let kept = before.iter().zip(doomed).filter(|(_, doomed)| !doomed);
        self.rows = kept.map(|(row, _)| row.clone()).collect();

        // An id that was used twice may still be in use.
        let mut gone: FxHashSet<&str> = before.iter().map(|row| &*row.project().id).collect();
        for row in &self.rows {
            gone.remove(&*row.project().id);
        }
        self.remove_links(&|id| gone.contains(id))
    }

    /// Reorders the projects as a spreadsheet does: figures, then text, and blanks always last.
    pub fn sort(&mut self, field: Field, descending: bool) {
        let keys: Vec<Value> = self.rows.iter().map(|row| row.value(field)).collect();
        let mut order: Vec<usize> = (0..keys.len()).collect();
        order.sort_by(|&a, &b| match (&keys[a], &keys[b]) {
            (a, b) if *a == Value::Blank || *b == Value::Blank => {
                (*a == Value::Blank).cmp(&(*b == Value::Blank))
            }
            (a, b) if descending => compare(b, a),
            (a, b) => compare(a, b),
        });
        self.rows = order.into_iter().map(|row| self.rows[row].clone()).collect();
    }

    /// The rows whose id, name, category or status hold every word of `filter`, in any case.
    pub fn matching(&self, filter: &str) -> Vec<usize> {
        let filter = filter.to_lowercase();
        let matches = |row: &Row| {
            let p = row.project();
            let text = [&*p.id, &p.name, &p.category, p.status.into()].join(" ").to_lowercase();
            filter.split_whitespace().all(|word| text.contains(word))
        };
        (0..self.rows.len()).filter(|&row| filter.is_empty() || matches(&self.rows[row])).collect()
    }

    /// Ids of the form P9 that no project or link has.
    fn fresh_ids(&self, count: usize) -> Vec<String> {
        let mut used: FxHashSet<_> = self.rows.iter().map(|row| row.project().id.clone()).collect();
        self.clone().change_ids(&mut |_, id| {
            used.insert(id.to_owned());
            Some(id.to_owned())
        });
        let candidates = (self.rows.len() + 1..).map(|number| format!("P{number}"));
        let room = limits::PROJECTS.saturating_sub(self.rows.len());
        candidates.filter(|id| !used.contains(id)).take(count.min(room)).collect()
    }
}

fn compare(a: &Value, b: &Value) -> Ordering {
    match (a, b) {
        (Value::Number(a), Value::Number(b)) => a.total_cmp(b),
        (Value::Text(a), Value::Text(b)) => {
            let (a, b) = (stem_and_number(a), stem_and_number(b));
            a.0.cmp(b.0).then(a.1.cmp(&b.1))
        }
        _ => matches!(a, Value::Text(_)).cmp(&matches!(b, Value::Text(_))),
    }
}

/// Splits text so that P2 comes before P10, whatever the case.
fn stem_and_number(text: &str) -> (impl Iterator<Item = char>, Option<u64>) {
    let stem = text.trim_end_matches(|c: char| c.is_ascii_digit());
    (stem.chars().flat_map(char::to_lowercase), text[stem.len()..].parse().ok())
}

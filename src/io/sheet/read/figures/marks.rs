//! Settles the decimal mark of figures such as 1,200, which could be read either way.

use crate::io::cell::wording::quoted;
use crate::io::cell::{Evidence, Mark, WrittenNumber};
use crate::io::sheet::read::context::ImportContext;
use crate::io::sheet::read::grid::GridRow;
use crate::io::sheet::{ImportAnswer, cell_name};
use crate::model::Value;

const MARKS: [Mark; 2] = [Mark::Point, Mark::Comma];

/// The mark of each of these columns, and of the sheet. A column's own figures settle its mark.
/// Where they do not, the other columns do if they agree, and otherwise there is a doubt.
pub fn settle(
    columns: &[usize],
    rows: &[&GridRow],
    separator: Option<u8>,
    context: &mut ImportContext,
) -> (Vec<Mark>, Mark) {
    let (mut votes, mut example) = ([0, 0], None);
    let own_mark = |&column: &usize| {
        let (mut shown, mut either) = ([0, 0], None);
        for &row in rows {
            let Value::Text(text) = row.cell(column) else { continue };
            match WrittenNumber::read(text, Mark::Point)
                .filter(|figure| figure.unit().is_some())
                .map(|figure| figure.evidence)
            {
                Some(Evidence::Shows(mark)) => shown[mark as usize] += 1,
                Some(Evidence::Either) => either = either.or(Some((row, column))),
                _ => {}
            }
        }
        votes = [votes[0] + shown[0], votes[1] + shown[1]];
        let mark = unanimous(shown);
        example = example.or(either.filter(|_| mark.is_none()));
        mark
    };
    let own: Vec<Option<Mark>> = columns.iter().map(own_mark).collect();
    let is_continental = votes[1] > votes[0] || (votes == [0, 0] && separator == Some(b';'));
    let mut mark = MARKS[usize::from(is_continental)];
    let is_answered =
        context.choices.answers.iter().any(|answer| matches!(answer, ImportAnswer::Decimal(_)));
    if let Some((row, column)) = example.filter(|_| is_answered || unanimous(votes).is_none()) {
        let text = row.text(column);
        let option = |mark, name| {
            let value = WrittenNumber::read(&text, mark).map_or(0.0, |figure| figure.value);
            (ImportAnswer::Decimal(mark), format!("{value} (if the decimal mark is a {name})"))
        };
        let question = format!(
            "What is the figure {} in cell {}?",
            quoted(&text),
            cell_name(row.number, column)
        );
        let options = vec![option(Mark::Point, "point"), option(Mark::Comma, "comma")];
        mark = MARKS[context.ask(question, options, mark as usize)];
    }
    (own.into_iter().map(|own| own.unwrap_or(mark)).collect(), mark)
}

fn unanimous(votes: [u32; 2]) -> Option<Mark> {
    match (votes[0], votes[1]) {
        (1.., 0) => Some(Mark::Point),
        (0, 1..) => Some(Mark::Comma),
        _ => None,
    }
}

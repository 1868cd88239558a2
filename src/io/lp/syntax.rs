//! Rows and comments in the part of the LP format that HiGHS, Gurobi and CPLEX share.

use std::fmt::{self, Display, Formatter};

use super::variable::Variable;

// Some solvers refuse long lines.
const TERMS_A_LINE: usize = 4;
const COMMENT_CHARS: usize = 60;

type LpTerm = (f64, Variable);

pub fn row(
    f: &mut Formatter,
    name: impl Display,
    terms: impl IntoIterator<Item = LpTerm>,
    sense: &str,
    limit: f64,
) -> fmt::Result {
    write!(f, " {name}:")?;
    sum(f, terms)?;
    writeln!(f, " {sense} {limit}")
}

/// A row that makes `total` the sum of the terms.
pub fn define(
    f: &mut Formatter,
    total: Variable,
    terms: impl Iterator<Item = LpTerm>,
) -> fmt::Result {
    row(f, format_args!("is_{total}"), terms.chain([(-1.0, total)]), "=", 0.0)
}

pub fn sum(f: &mut Formatter, terms: impl IntoIterator<Item = LpTerm>) -> fmt::Result {
    let mut terms = terms.into_iter().filter(|&(factor, _)| factor != 0.0).peekable();
    if terms.peek().is_none() {
        // A row must name a variable, and an empty one can matter: 0 >= a goal.
        return write!(f, " 0 {}", Variable::Co2);
    }
    terms.enumerate().try_for_each(|(index, (factor, variable))| {
        let gap = if index > 0 && index.is_multiple_of(TERMS_A_LINE) { "\n   " } else { " " };
        let sign = if factor < 0.0 { '-' } else { '+' };
        match factor.abs() {
            1.0 => write!(f, "{gap}{sign} {variable}"),
            size => write!(f, "{gap}{sign} {size} {variable}"),
        }
    })
}

/// A user's text, made to fit on one comment line.
pub fn plain(text: &str) -> String {
    text.chars().take(COMMENT_CHARS).map(|c| if c.is_control() { ' ' } else { c }).collect()
}

//! The answers to "why".

use super::{bullets, page};
use crate::explain::{Answer, Finding, NoPlanWords};
use crate::solver::Outcome;

pub fn no_plan(outcome: &Outcome, answer: &Answer) -> String {
    let NoPlanWords { headline, lead, reasons } = NoPlanWords::with_answer(outcome, answer);
    let repairs = points("Any one of these gives a plan:", &answer.points);
    page([format!("{headline}."), bullets(lead, reasons), repairs])
}

pub fn points(heading: &str, points: &[Finding]) -> String {
    let line = |Finding { title, text, detail, proved, .. }: &Finding| {
        let stop = if title.ends_with('?') { "" } else { "." };
        format!("{title}{stop} {text} {} {detail}", if *proved { "(Proved.)" } else { "" })
    };
    bullets(&heading.replace('\n', " "), points.iter().map(line))
}

//! One selection, crossover and mutation, gene by gene.

use std::ops::Range;

use super::score_text;
use crate::charts::escape;
use crate::model::Scenario;
use crate::model::words::{list, percent};
use crate::solver::paper::{Individual, Mating};

/// The most genes that fit across a projector's screen.
const GENES_ACROSS: usize = 18;

/// The first mating in which crossover and mutation both changed something, or failing that one of them.
/// Among those, one whose child keeps the rules, and so shows on the chart.
pub fn most_instructive(matings: Vec<Mating>) -> Mating {
    let rank = |m: &Mating| {
        4 * u8::from(m.crossed.genes == m.parents[0].genes)
            + 2 * u8::from(m.child.genes == m.crossed.genes)
            + u8::from(!m.child.figures.is_feasible())
    };
    matings.into_iter().min_by_key(rank).unwrap_or_default()
}

pub fn selection(mating: &Mating) -> String {
    let [a, b] = mating.chances.map(percent);
    format!(
        "Parents are drawn on a roulette wheel, where a better score has more room: A {a}, B {b}."
    )
}

pub fn crossover(Mating { parents, cuts, crossed, .. }: &Mating) -> String {
    match cuts {
        None => "This pair was not crossed, so the child starts as a copy of A.".into(),
        Some(_) if crossed.genes == parents[0].genes => {
            "Between the cuts, B agrees with A, so nothing changes.".into()
        }
        Some(cuts) if cuts.len() == 1 => {
            format!("At position {}, B decides whether A's project is wanted.", cuts.end)
        }
        Some(cuts) => {
            format!("A's projects at positions {} to {} take B's order.", cuts.start + 1, cuts.end)
        }
    }
}

pub fn mutation(scenario: &Scenario, Mating { crossed, child, .. }: &Mating) -> String {
    let (mut moved, mut flipped) = (Vec::new(), Vec::new());
    for (before, after) in crossed.genes.iter().zip(&child.genes) {
        let id = scenario.projects[usize::from(before.project)].id.as_str();
        moved.extend((before.project != after.project).then_some(id));
        flipped.extend((before != after && !child.genes.contains(before)).then_some(id));
    }
    let mut mutation = String::new();
    if !moved.is_empty() {
        mutation += &format!("{} swap places. ", list(&moved, 4));
    }
    if !flipped.is_empty() {
        mutation += &format!("Wanted or not is flipped for {}.", list(&flipped, 4));
    }
    if mutation.is_empty() {
        mutation += "No gene mutated in this child.";
    }
    mutation.trim_end().into()
}

/// The two parents, and the child before and after mutation, as an HTML table.
pub fn table(scenario: &Scenario, weight: f64, mating: &Mating) -> String {
    let Mating { parents: [a, b], crossed, child, .. } = mating;
    let cuts = mating.cuts.clone().unwrap_or_default();
    let is_mutated = |position: usize| crossed.genes[position] != child.genes[position];
    let shown = window(a.genes.len(), cuts.start);

    let mut html = "<table class=\"genes\" aria-label=\"One mating, gene by gene\"><thead><tr><th scope=\"col\">Position</th>".to_owned();
    shown.clone().for_each(|position| html += &format!("<th scope=\"col\">{}</th>", position + 1));
    html += "<th scope=\"col\">Score</th></tr></thead><tbody>";
    let rows: [(&str, &Individual); 4] =
        [("Parent A", a), ("Parent B", b), ("Crossed", crossed), ("Mutated", child)];
    for (title, individual) in rows {
        html += &format!("<tr><th scope=\"row\">{title}</th>");
        for position in shown.clone() {
            let gene = individual.genes[position];
            let class = if std::ptr::eq(individual, child) && is_mutated(position) {
                "mutated"
            } else if a.genes[cuts.clone()].iter().any(|cut| cut.project == gene.project) {
                "cut"
            } else {
                "kept"
            };
            let id = escape(&scenario.projects[usize::from(gene.project)].id);
            let id = if gene.wanted { id } else { format!("<s>{id}</s>") };
            html += &format!("<td class=\"{class}\">{id}</td>");
        }
        let figures = individual.figures;
        let score = match figures.is_feasible() {
            // The algorithm scores a child only once it has mutated.
            _ if std::ptr::eq(individual, crossed) => "–".into(),
            true => score_text(scenario.scales.score(weight, figures.cost, figures.co2)),
            false => "Breaks a rule".into(),
        };
        html += &format!("<td class=\"score\">{score}</td></tr>\n");
    }
    html + "</tbody></table>"
}

/// All positions if they fit, and otherwise those around the first cut.
fn window(genes: usize, cut: usize) -> Range<usize> {
    let first = cut.saturating_sub(4).min(genes.saturating_sub(GENES_ACROSS));
    first..genes.min(first + GENES_ACROSS)
}

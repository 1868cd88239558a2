//! How the plan was found, and how to find it again.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;

use super::Report;
use super::document::Document;
use crate::io;
use crate::model::words::number;
use crate::solver::{Method, Settings};

pub fn write(document: &mut Document, report: &Report) {
    let (settings, effort) = (report.solution.settings, report.solution.effort);
    document.markup("<section class=\"together\">");
    document.heading("How to reproduce it");
    let facts = [
        ("Method", format!("{}: {}", settings.method, in_words(settings.method))),
        ("Seed", settings.seed.to_string()),
        ("Version", concat!("Greenberth ", env!("CARGO_PKG_VERSION")).into()),
        ("Plans tried", number(effort.evaluations as f64)),
    ];
    document.facts("facts", &facts);

    let scenario = STANDARD.encode(io::scenario::write(&report.scenario.spec));
    document.markup(&format!(
        "<p>This file holds the scenario: <a download=\"scenario.json\" \
         href=\"data:application/json;base64,{scenario}\">save it as scenario.json</a>, then run</p>"
    ));
    document.element("pre", "", &command(report));
    if report.chosen.is_some() && report.position().is_none() {
        document.paragraph(
            "",
            "The plan in this report comes from another search, so that run will not find it.",
        );
    } else if !report.repeatable {
        let caveat =
            "This search did not run for its default effort, so that run may find other plans.";
        document.paragraph("", caveat);
    }
    document.paragraph(
        "note",
        "Every plan here has passed a checker that shares no arithmetic with the solver. The model \
         extends that of Wang, Chen, Liu and Guo, Sustainability 10(7) 2385, 2018, doi \
         10.3390/su10072385.",
    );
    document.markup("</section>");
}

fn in_words(method: Method) -> &'static str {
    match method {
        Method::Auto => "a search of whole plans, which also proves how much any plan could cut",
        Method::WeightSets => "a genetic algorithm over orders of the projects, for each weight",
        Method::Nsga2 => "NSGA-II over orders of the projects",
        Method::AllOrders => "every order of the projects, decoded",
    }
}

/// The command line, with the paper's settings only where they are not the defaults.
fn command(report: &Report) -> String {
    let flags = |Settings { weights, genetics, .. }: Settings| {
        [
            ("weight-from", weights.from),
            ("weight-to", weights.to),
            ("weight-step", weights.step),
            ("population", genetics.population.into()),
            ("generations", genetics.generations.into()),
            ("crossover", genetics.crossover),
            ("mutation", genetics.mutation),
        ]
    };
    let settings = report.solution.settings;
    let defaults = flags(Settings::default());
    let changed = flags(settings).into_iter().filter(|flag| !defaults.contains(flag));
    let weight = report.weight.map(|weight| ("weight", weight));
    let confidence = report.solution.safety.as_ref().map(|it| ("confidence", it.confidence));
    let plan = report.position().map(|position| ("plan", position as f64 + 1.0));
    let Settings { method, seed, .. } = settings;
    let mut command = format!("greenberth report scenario.json --method {method} --seed {seed}");
    for (flag, value) in changed.chain(weight).chain(confidence).chain(plan) {
        command += &format!(" --{flag} {value}");
    }
    command
}

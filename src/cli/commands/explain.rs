//! `greenberth explain`.

use std::io::Write;
use std::num::NonZeroUsize;
use std::sync::Arc;
use std::thread;

use clap::Args;
use serde_json::{Value, json};

use crate::cli::choice::ChoiceArgs;
use crate::cli::exit::{Failure, Verdict};
use crate::cli::input::InputArgs;
use crate::cli::search::SearchArgs;
use crate::cli::{tables, threads};
use crate::explain::{self, Answer, Finding, MarginalPrices, Offer, Question};
use crate::model::words::count;
use crate::model::{Accounts, FORMAT, Mistakes, Place, Scenario, closest};
use crate::solver::{Outcome, Solution};

/// Each project takes a solve or two, so with more than this only those that are named are explained.
const MOST_PROJECTS_EXPLAINED: usize = 60;

#[derive(Args)]
pub struct ExplainArgs {
    #[command(flatten)]
    input: InputArgs,
    /// Explain this project alone; can be repeated [default: the budgets and every project]
    #[arg(long = "project", value_name = "ID")]
    projects: Vec<String>,
    /// Write the answers as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    choice: ChoiceArgs,
    #[command(flatten)]
    search: SearchArgs,
}

/// The answers, as text and as the fields of a JSON object.
struct Explanation {
    text: String,
    fields: Value,
}

pub fn run(args: &ExplainArgs, out: &mut impl Write) -> Result<Verdict, Failure> {
    let scenario = Arc::new(args.input.scenario()?);
    let named = args.projects.iter().map(|id| find(&scenario, id)).collect::<Result<_, _>>()?;
    let solution = threads::solve(&scenario, &args.search)?;
    let position = args.choice.position(&scenario, &solution)?;
    let Explanation { text, mut fields } = match position {
        Some(position) => plan(args, &scenario, &solution, position, named),
        None => no_plan(&scenario, &solution),
    };
    if args.json {
        fields["format"] = FORMAT.into();
        fields["outcome"] = solution.outcome.name().into();
        writeln!(out, "{fields:#}")?;
    } else {
        writeln!(out, "{text}")?;
    }
    Ok(if position.is_some() { Verdict::Yes } else { Verdict::No })
}

/// The index of the project with this id or, failing that, this name.
fn find(scenario: &Scenario, id: &str) -> Result<usize, Mistakes> {
    let projects = || scenario.projects.iter();
    let found =
        projects().position(|p| p.id == id).or_else(|| projects().position(|p| p.name == id));
    found.ok_or_else(|| {
        let near = closest(id, projects().map(|p| p.id.as_str()));
        let fix = format!(
            "Use an id from the scenario, such as {}",
            near.unwrap_or(&scenario.projects[0].id)
        );
        Place::field("project").mistake(format!("no project has the id {id}"), fix).into()
    })
}

fn no_plan(scenario: &Arc<Scenario>, solution: &Solution) -> Explanation {
    let answer = explain::answer(scenario, solution.settings.seed, &Question::NoPlan);
    let reasons = match &solution.outcome {
        Outcome::Infeasible { reasons } | Outcome::NoneFound { missed: reasons } => &reasons[..],
        Outcome::Solved => &[],
    };
    let closest = answer.closest.as_ref().map(|closest| {
        let emissions = Accounts::of(scenario, &closest.plan.schedule).emissions(scenario);
        let (cost, co2) = (closest.plan.cost, closest.plan.co2);
        json!({"text": closest.sentence(scenario), "cost": cost, "co2": co2, "emissions": emissions})
    });
    let repairs = to_json(&answer.findings);
    Explanation {
        text: tables::no_plan(scenario, &solution.outcome, &answer),
        fields: json!({"reasons": reasons, "clash": answer.clash, "closest": closest, "repairs": repairs}),
    }
}

fn to_json(findings: &[Finding]) -> Value {
    let offer =
        |Offer { edits, plan }: &Offer| json!({"edits": edits, "cost": plan.cost, "co2": plan.co2});
    let entry = |it: &Finding| {
        json!({
            "title": it.title,
            "cause": it.cause.as_ref().map(|cause| cause.kind),
            "text": it.full_text(),
            "detail": it.detail,
            "proved": it.proved,
            "offer": it.offer.as_ref().map(offer),
        })
    };
    findings.iter().map(entry).collect()
}

fn plan(
    args: &ExplainArgs,
    scenario: &Arc<Scenario>,
    solution: &Solution,
    position: usize,
    mut projects: Vec<usize>,
) -> Explanation {
    let plan = &solution.plans[position];
    let prices = MarginalPrices::of(&solution.plans, plan);
    let budgets = projects.is_empty().then(|| Question::Budgets { plan: plan.clone(), prices });
    if projects.is_empty() && scenario.projects.len() <= MOST_PROJECTS_EXPLAINED {
        projects.extend(0..scenario.projects.len());
    } else if projects.is_empty() {
        eprintln!(
            "There are {}. Ask about one with --project ID.",
            count(scenario.projects.len(), "project")
        );
    }
    let about = |&project: &usize| Question::Project { plan: plan.clone(), prices, project };
    let questions: Vec<Question> = projects.iter().map(about).chain(budgets).collect();
    let mut answers = answer_all(scenario, solution.settings.seed, &questions, args.search.threads);
    let budgets = answers.split_off(projects.len()).pop().unwrap_or_default().findings;

    let (number, plans) = (position + 1, solution.plans.len());
    let mut blocks =
        vec![format!("Plan {number} of {plans}\n{}", tables::headline(scenario, plan))];
    let mut listed = Vec::new();
    let builds = plan.schedule.by_project(scenario);
    for (&index, Answer { findings, .. }) in projects.iter().zip(&answers) {
        let (id, name) = (&scenario.projects[index].id, &scenario.projects[index].name);
        let start = builds[index].map(|build| scenario.year_label(build.start));
        blocks.push(tables::findings(
            &if id == name { id.clone() } else { format!("{name} ({id})") },
            findings,
        ));
        listed.push(json!({"id": id, "start": start, "answers": to_json(findings)}));
    }
    blocks.push(tables::findings("The budgets", &budgets));
    let plan = json!({"number": number, "cost": plan.cost, "co2": plan.co2});
    Explanation {
        text: tables::page(blocks),
        fields: json!({"plan": plan, "projects": listed, "budgets": to_json(&budgets)}),
    }
}

/// The answers in the order of the questions. Each thread takes a run of them.
fn answer_all(
    scenario: &Arc<Scenario>,
    seed: u64,
    questions: &[Question],
    threads: Option<NonZeroUsize>,
) -> Vec<Answer> {
    let threads = threads.or(thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get);
    let each = questions.len().div_ceil(threads).max(1);
    let mut answers = vec![Answer::default(); questions.len()];
    thread::scope(|scope| {
        for (questions, answers) in questions.chunks(each).zip(answers.chunks_mut(each)) {
            scope.spawn(move || {
                for (question, answer) in questions.iter().zip(answers) {
                    *answer = explain::answer(scenario, seed, question);
                }
            });
        }
    });
    answers
}

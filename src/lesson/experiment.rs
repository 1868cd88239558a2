//! The paper's experiment, weight sets against NSGA-II, with the default method beside them.

use crate::charts::{Chart, CostAndCo2, DataTable, ParetoChart, SeriesStyle, Size, points};
use crate::model::words::{count, fixed, money, number, percent, tonnes};
use crate::model::{Money, Tonnes};
use crate::solver::{Effort, Method, Solution};

pub struct Experiment {
    pub currency: String,
    /// Those of [`Self::METHODS`] that have finished, in that order.
    pub runs: Vec<MethodRun>,
}

#[derive(Clone)]
pub struct MethodRun {
    front: Vec<CostAndCo2>,
    effort: Effort,
    milliseconds: f64,
}

const STYLES: [(&str, SeriesStyle); 3] = [
    ("Weight sets", SeriesStyle::Third),
    ("NSGA-II", SeriesStyle::Second),
    ("Auto", SeriesStyle::Current),
];

impl MethodRun {
    pub fn new(solution: &Solution, milliseconds: f64) -> Self {
        Self { front: points(&solution.plans), effort: solution.effort, milliseconds }
    }
}

impl Experiment {
    pub const METHODS: [Method; 3] = [Method::WeightSets, Method::Nsga2, Method::Auto];

    pub fn chart(&self, size: Size) -> Chart {
        let mut chart = ParetoChart::new(&self.currency);
        for (run, (name, look)) in self.runs.iter().zip(STYLES) {
            chart = chart.with(look, name, run.front.clone());
        }
        chart.draw(size)
    }

    /// A column for each method.
    pub fn table(&self) -> DataTable {
        let measures = ["Individuals", "Distinct plans", "Plans tried", "Time (s)"];
        let cells = |MethodRun { front, effort, milliseconds }: &MethodRun| {
            vec![
                if effort.individuals > 0 {
                    number(effort.individuals.into())
                } else {
                    "–".into()
                },
                number(front.len() as f64),
                number(effort.evaluations as f64),
                fixed(milliseconds / 1e3, 2),
            ]
        };
        let mut table = DataTable::default().words("Method", measures.map(String::from).to_vec());
        for (position, (name, _)) in STYLES.iter().enumerate() {
            let waiting = || vec!["…".into(); measures.len()];
            table = table.figures(name, self.runs.get(position).map_or_else(waiting, cells));
        }
        table
    }

    pub fn sentence(&self) -> String {
        let [weights, nsga2, auto] = &self.runs[..] else {
            let done = self.runs.len();
            return format!("Running method {} of 3: {}.", done + 1, STYLES[done].0);
        };
        let found = format!(
            "The weight sets find {}, NSGA-II {} and auto {}.",
            count(weights.front.len(), "plan"),
            number(nsga2.front.len() as f64),
            number(auto.front.len() as f64),
        );
        if nsga2.front.is_empty() {
            return found;
        }
        let shared = weights.front.iter().filter(|plan| nsga2.front.contains(plan)).count();
        let gain = match largest_gain(&auto.front, &nsga2.front) {
            Some((_, theirs, most)) => format!("up to {} more", percent((most - theirs) / theirs)),
            None => "no more".into(),
        };
        format!(
            "{found} The first two have {} in common. For the same money, auto cuts {gain} than NSGA-II.",
            count(shared, "plan")
        )
    }

    /// Why auto finds plans that the other two cannot. `None` until all three have finished.
    pub fn why_auto_wins(&self) -> Option<String> {
        let [_, nsga2, auto] = &self.runs[..] else { return None };
        let example = largest_gain(&auto.front, &nsga2.front).map(|(cost, theirs, most)| {
            let (cost, [theirs, most]) = (money(cost, &self.currency), [theirs, most].map(tonnes));
            format!(
                " Here, for {cost}, NSGA-II's best order cuts {theirs} and auto's schedule {most}."
            )
        });
        Some(format!(
            "The first two search orders, and the decoder gives each project the earliest start and \
             all the money that it can use. No order can hold money back, or share a year's money in \
             another way. Auto searches the schedules themselves.{}",
            example.unwrap_or(" Here that gains nothing.".into())
        ))
    }
}

/// The cost at which `better` cuts the largest share more than a plan of `front`, with the cuts of
/// that plan and of `better`. `None` if it never cuts more.
fn largest_gain(better: &[CostAndCo2], front: &[CostAndCo2]) -> Option<(Money, Tonnes, Tonnes)> {
    let gain = |&(cost, co2): &CostAndCo2| {
        let (_, most) = *better[..better.partition_point(|rival| rival.0 <= cost)].last()?;
        (co2 > Tonnes::ZERO && most > co2).then_some((cost, co2, most))
    };
    front.iter().filter_map(gain).max_by(|a, b| (a.2 / a.1).total_cmp(&(b.2 / b.1)))
}

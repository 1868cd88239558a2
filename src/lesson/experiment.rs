//! The paper's experiment, weight sets against NSGA-II, with the default method beside them.

use crate::charts::{Chart, DataTable, FrontPoint, ParetoChart, SeriesStyle, Size, points};
use crate::model::Tonnes;
use crate::model::words::{count, fixed, number, percent};
use crate::solver::{Effort, Method, Solution};

pub struct Experiment {
    pub currency: String,
    /// Those of [`Self::METHODS`] that have finished, in that order.
    pub trials: Vec<MethodRun>,
}

#[derive(Clone)]
pub struct MethodRun {
    front: Vec<FrontPoint>,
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
        for (trial, (name, look)) in self.trials.iter().zip(STYLES) {
            chart = chart.with(look, name, trial.front.clone());
        }
        chart.draw(size)
    }

    /// A column for each method.
    pub fn table(&self) -> DataTable {
        let measures = ["Individuals", "Distinct plans", "Evaluations", "Time (s)"];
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
            table = table.figures(name, self.trials.get(position).map_or_else(waiting, cells));
        }
        table
    }

    pub fn sentence(&self) -> String {
        let [weights, nsga2, auto] = &self.trials[..] else {
            let done = self.trials.len();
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
            gain if gain > 0.0 => format!("up to {} more", percent(gain)),
            _ => "no more".into(),
        };
        format!(
            "{found} The first two have {} in common. For the same money, auto cuts {gain} than NSGA-II.",
            count(shared, "plan")
        )
    }
}

/// The most that `better` cuts over a plan of `front` for no more money, as a share of that plan's cut.
fn largest_gain(better: &[FrontPoint], front: &[FrontPoint]) -> f64 {
    let gain = |&(cost, co2): &FrontPoint| {
        let (_, most) = *better[..better.partition_point(|rival| rival.0 <= cost)].last()?;
        (co2 > Tonnes::ZERO).then(|| (most - co2) / co2)
    };
    front.iter().filter_map(gain).fold(0.0, f64::max)
}

//! What each project is worth in each year at a set of prices, which tells the search where the
//! close decisions are.

use crate::solver::auto::compact::BuildWindow;
use crate::solver::auto::prices::Prices;
use crate::solver::auto::problem::{Candidate, Problem};
use crate::solver::auto::search::working::WorkingSolution;

#[derive(Default)]
pub struct ReducedCosts {
    years: usize,
    /// A row for each project: its value if it is built quickly and finishes in each year.
    by_finish: Vec<f64>,
    /// The highest in its row.
    best: Vec<f64>,
    /// The two highest values that it can have, with being left out as one of them.
    top_two: Vec<(f64, f64)>,
    /// Its place by value for money, from 0 for the best to 1.
    standing: Vec<f64>,
}

impl ReducedCosts {
    pub fn new(problem: &Problem, prices: &Prices) -> Self {
        let (count, years, never) = (problem.candidates.len(), problem.years, f64::NEG_INFINITY);
        let mut reduced_costs = Self {
            years,
            by_finish: vec![never; count * years],
            best: vec![never; count],
            top_two: vec![(never, never); count],
            standing: vec![1.0; count],
        };
        let mut ranking = Vec::with_capacity(count);
        for &project in &problem.buildable {
            let candidate = &problem.candidates[project];
            let (mut first, mut second) = (if candidate.required { never } else { 0.0 }, never);
            for (finish, value) in quick_values(candidate, prices) {
                reduced_costs.by_finish[project * years + finish] = value;
                reduced_costs.best[project] = reduced_costs.best[project].max(value);
                (first, second) = (first.max(value), second.max(first.min(value)));
            }
            reduced_costs.top_two[project] = (first, second);
            let size = candidate.size().max(problem.cost_resolution());
            ranking.push((-merits.best[project] / size, project));
        }
        crate::solver::auto::sort_by_figure(&mut ranking);
        for (place, &(_, project)) in ranking.iter().enumerate() {
            reduced_costs.standing[project] = place as f64 / ranking.len() as f64;
        }
        reduced_costs
    }

    pub fn standing(&self, project: usize) -> f64 {
        self.standing[project]
    }

    /// What is gained, and mostly lost, if a project finishes in `year` and not in its best.
    pub fn pull(&self, solution: &WorkingSolution, project: usize, year: usize) -> f64 {
        let value = self.by_finish[project * self.years + year];
        match solution.has(project) {
            true => value - self.top_two[project].0,
            false => value + self.lacking(solution, project),
        }
    }

    /// What it is worth to add a project that is not built, in its best year.
    pub fn promise(&self, solution: &WorkingSolution, project: usize) -> f64 {
        self.best[project] + self.lacking(solution, project)
    }

    /// What is lost if a built project takes its best other choice.
    pub fn regret(&self, solution: &WorkingSolution, project: usize) -> f64 {
        let (first, second) = self.top_two[project];
        let value = self.by_finish[project * self.years + solution.window(project).finish()];
        let followers = solution.problem.candidates[project].followers.iter();
        let carried = followers.filter(|link| solution.has(link.project));
        let carried: f64 = carried.map(|link| self.best[link.project].max(0.0)).sum();
        let own = if value < first { (value - first).max(-first.abs()) } else { first - second };
        own + carried
    }

    /// The loss from the predecessors that a project lacks.
    fn lacking(&self, solution: &WorkingSolution, project: usize) -> f64 {
        let links = solution.problem.candidates[project].links.iter();
        let lacking = links.filter(|link| !solution.has(link.project));
        lacking.map(|link| self.best[link.project].min(0.0)).sum()
    }
}

/// Each year in which a project can finish, with its value if it is built quickly and evenly.
pub fn quick_values(candidate: &Candidate, prices: &Prices) -> impl Iterator<Item = (usize, f64)> {
    candidate.starts.clone().map(move |start| {
        let window = BuildWindow::new(start, start + candidate.shortest - 1);
        let charge = prices.charges[window.years()].iter().sum::<f64>() / window.len() as f64;
        (window.finish(), prices.worth(candidate, window.finish()) - candidate.size() * charge)
    })
}

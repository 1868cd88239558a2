//! Each project's reduced cost for each year, which tells the search where the close decisions are.
//!
//! The problem is a maximisation, so a higher value is better, and leaving a project out is worth 0.

use super::working::WorkingSolution;
use crate::solver::auto::prices::Prices;
use crate::solver::auto::problem::Problem;
use crate::solver::auto::sort_by_key_then_index;

#[derive(Default)]
pub struct ReducedCosts {
    years: usize,
    /// A row for each project: its value if it is built quickly and finishes in each year.
    by_finish: Vec<f64>,
    /// For each project, the highest value in its row.
    best: Vec<f64>,
    /// For each project, the values of its two best choices. Being left out is one choice.
    top_two: Vec<(f64, f64)>,
    /// For each project, its rank by value for money, from 0 for the best to 1.
    ranks: Vec<f64>,
}

impl ReducedCosts {
    pub fn new(problem: &Problem, prices: &Prices) -> Self {
        let (count, years, never) = (problem.candidates.len(), problem.years, f64::NEG_INFINITY);
        let mut costs = Self {
            years,
            by_finish: vec![never; count * years],
            best: vec![never; count],
            top_two: vec![(never, never); count],
            ranks: vec![1.0; count],
        };
        let mut ranking = Vec::with_capacity(count);
        for &project in &problem.buildable {
            let candidate = &problem.candidates[project];
            let (mut first, mut second) = (if candidate.required { never } else { 0.0 }, never);
            for (finish, value) in prices.quick_values(problem, project) {
                costs.by_finish[project * years + finish] = value;
                costs.best[project] = costs.best[project].max(value);
                (first, second) = (first.max(value), second.max(first.min(value)));
            }
            costs.top_two[project] = (first, second);
            let size = candidate.table.size().max(problem.cost_resolution());
            ranking.push((-costs.best[project] / size, project));
        }
        sort_by_key_then_index(&mut ranking);
        for (position, &(_, project)) in ranking.iter().enumerate() {
            costs.ranks[project] = position as f64 / ranking.len() as f64;
        }
        costs
    }

    pub fn rank(&self, project: usize) -> f64 {
        self.ranks[project]
    }

    /// The gain from having a project finish in `year`. For one that is built already, this is
    /// measured against its best choice, and so is never positive.
    pub fn gain_in_year(&self, solution: &WorkingSolution, project: usize, year: usize) -> f64 {
        let value = self.by_finish[project * self.years + year];
        match solution.has(project) {
            true => value - self.top_two[project].0,
            false => value + self.value_of_unbuilt_predecessors(solution, project),
        }
    }

    /// The gain from adding a project that is not built, in its best year.
    pub fn gain_if_added(&self, solution: &WorkingSolution, project: usize) -> f64 {
        self.best[project] + self.value_of_unbuilt_predecessors(solution, project)
    }

    /// What is lost if a built project takes its best other choice, with the value of the followers
    /// that depend on it. This is negative if it is not in its best year now.
    pub fn regret(&self, solution: &WorkingSolution, project: usize) -> f64 {
        let (first, second) = self.top_two[project];
        let value = self.by_finish[project * self.years + solution.window(project).finish()];
        let followers = solution.problem.candidates[project].followers.iter();
        let built = followers.filter(|link| solution.has(link.project));
        let of_followers: f64 = built.map(|link| self.best[link.project].max(0.0)).sum();
        let own = if value < first { (value - first).max(-first.abs()) } else { first - second };
        own + of_followers
    }

    /// The loss from the predecessors that would have to be added with a project.
    fn value_of_unbuilt_predecessors(&self, solution: &WorkingSolution, project: usize) -> f64 {
        let links = solution.problem.candidates[project].links.iter();
        let unbuilt = links.filter(|link| !solution.has(link.project));
        unbuilt.map(|link| self.best[link.project].min(0.0)).sum()
    }
}

//! Closes a node of a plain list at once, by dynamic programming over undominated states.
//!
//! A *plain list* has one budget year and no links, alternatives, yearly goals, capacities or
//! overlaps, so it is a knapsack with two profits. For any weights, a new plan must score more than
//! the lowest corner of the attainment surface. The program starts from the relaxation's choice, and
//! lets one project after another be flipped, closest decision first (an expanding core: Pisinger,
//! 1997). It keeps the states that could still reach that score and that no other state beats on
//! capital, cost and CO2 (Nemhauser and Ullmann, 1969).

use super::parameters::LIST;
use super::states::{Flip, StateSpace, Sums};
use crate::model::{Money, Tonnes};
use crate::solver::auto::context::TaskContext;
use crate::solver::auto::prices::Objective;
use crate::solver::auto::problem::Problem;
use crate::solver::auto::search::WorkingSolution;
use crate::solver::auto::sort_by_key_then_index;
use crate::solver::front::Front;
use crate::solver::table::{BuildWindow, widened};

pub struct PlainList {
    /// The optional projects, each with its figures.
    items: Vec<(usize, Sums)>,
    /// The figures of the required ones, with the budget taken off the capital.
    required: Sums,
}

impl PlainList {
    pub fn of(problem: &Problem) -> Option<Self> {
        let is_plain = problem.years == 1
            && problem.goals.is_empty()
            && problem.reduced.is_empty()
            && problem.scenario.one_of.is_empty()
            && problem.candidates.iter().all(|c| {
                let is_free = c.links.is_empty() && c.table.uses.is_empty();
                if c.starts.is_empty() { !c.required } else { is_free }
            });
        if !is_plain {
            return None;
        }
        let budgets = problem.scenario.budget.iter().chain(&problem.scenario.total_budget);
        let budget = budgets.map(|budget| widened(budget.0, 0.99)).fold(f64::INFINITY, f64::min);
        let mut list =
            Self { items: Vec::new(), required: Sums { capital: -budget, ..Sums::default() } };
        for &project in &problem.buildable {
            let (price, yields) = (
                problem.table(project).prices.of(BuildWindow::FIRST_YEAR),
                &problem.table(project).yields[0],
            );
            let cost = price.capital + yields.later_cost(price) - yields.saving;
            let sums = Sums { capital: price.capital, cost, co2: yields.co2 };
            match problem.candidates[project].required {
                true => list.required = list.required.plus(sums, 1.0),
                false => list.items.push((project, sums)),
            }
        }
        Some(list)
    }

    /// Offers every undominated plan that costs more than `from`, and is cheaper and greener than one
    /// of these corners of the attainment surface. False if that would take too many states.
    pub fn find_all_beyond(
        &self,
        context: &mut TaskContext,
        corners: &[(f64, f64)],
        from: f64,
    ) -> bool {
        let problem = context.problem;
        let dearest =
            self.required.cost + self.items.iter().map(|item| item.1.cost.max(0.0)).sum::<f64>();
        let to = corners[corners.len() - 1].0.min(dearest + problem.cost_resolution());
        let needed = |objective: Objective| {
            let scores = corners.iter().map(|&(cost, co2)| objective.score(cost.min(to), co2));
            scores.fold(f64::INFINITY, f64::min)
        };
        // The margin between the relaxation and the lowest corner is convex in the weight, and the
        // narrower it is the fewer states there are.
        let margin = |weight: f64| {
            let objective = Objective::weighted(problem, weight);
            self.relaxation(objective).1 - needed(objective)
        };
        let (mut low, mut high) = (0.0, 1.0);
        for _ in 0..LIST.halvings {
            let middle = f64::midpoint(low, high);
            *(if margin(middle) < margin(middle + (high - low) / 64.0) {
                &mut high
            } else {
                &mut low
            }) = middle;
        }
        context.relaxation.steps += LIST.halvings * 100 * self.items.len() as u64;
        let objective = Objective::weighted(problem, f64::midpoint(low, high));

        let (price, _) = self.relaxation(objective);
        let (mut solution, start, flips) = self.start(problem, objective, price);
        let mut program = StateSpace {
            objective,
            price,
            needed: needed(objective),
            costs: (from, to),
            trail: vec![(0, 0)],
        };
        let Some(states) = program.run(start, &flips, context) else { return false };
        let mut front = Front::default();
        for state in states.iter().filter(|state| state.sums.capital <= 0.0) {
            front.offer(Money(state.sums.cost), Tonnes(state.sums.co2), || state.last_flip);
        }
        front.retain(|point| context.archive.is_new(problem, point.cost.0, point.co2.0));
        for point in front.points() {
            let mut position = point.item;
            while position > 0 {
                let flip;
                (flip, position) = program.trail[position as usize];
                match flips[flip as usize].project {
                    project if solution.has(project) => solution.remove(project),
                    project => solution.insert(project, BuildWindow::FIRST_YEAR, &[]),
                }
            }
            context.archive.offer(&mut solution);
            context.relaxation.steps += 1_000 + 4 * problem.candidates.len() as u64;
            solution.undo(0);
        }
        true
    }

    /// The dual price of the budget, and the most that a plan can score (Dantzig's bound).
    fn relaxation(&self, objective: Objective) -> (f64, f64) {
        let score = |item: usize| self.items[item].1.score(objective);
        let gains = (0..self.items.len()).filter(|&item| score(item) > 0.0);
        let mut order: Vec<_> =
            gains.map(|item| (-score(item) / self.items[item].1.capital, item)).collect();
        sort_by_key_then_index(&mut order);
        let mut sums = self.required;
        for (rate, item) in order {
            let with_it = sums.plus(self.items[item].1, 1.0);
            if with_it.capital > 0.0 && rate.is_finite() {
                return (-rate, sums.score(objective) + rate * sums.capital);
            }
            sums = with_it;
        }
        (0.0, sums.score(objective))
    }

    /// The projects that are a gain at this price of capital, their sums, and all flips from there.
    fn start<'a>(
        &self,
        problem: &'a Problem,
        objective: Objective,
        price: f64,
    ) -> (WorkingSolution<'a>, Sums, Vec<Flip>) {
        let (mut solution, mut start) = (WorkingSolution::new(problem), self.required);
        solution
            .missing()
            .to_vec()
            .into_iter()
            .for_each(|project| solution.insert(project, BuildWindow::FIRST_YEAR, &[]));
        let gain = |sums: Sums| sums.score(objective) - price * sums.capital;
        let mut order: Vec<_> =
            self.items.iter().map(|item| -gain(item.1).abs()).zip(0..).collect();
        sort_by_key_then_index(&mut order);
        let (mut flips, mut least_rates) = (Vec::new(), [price, f64::INFINITY]);
        for (_, item) in order {
            let (project, sums) = self.items[item];
            let (is_built, loss) = (gain(sums) > 0.0, gain(sums).abs());
            if is_built {
                solution.insert(project, BuildWindow::FIRST_YEAR, &[]);
                start = start.plus(sums, 1.0);
            }
            let rate = &mut least_rates[usize::from(is_built)];
            *rate = rate.min(loss / sums.capital);
            let change = Sums::default().plus(sums, if is_built { -1.0 } else { 1.0 });
            flips.push(Flip { project, change, loss, least_rates });
        }
        flips.reverse();
        solution.commit();
        (solution, start, flips)
    }
}

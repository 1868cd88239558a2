//! A *burst*: one short run of simulated annealing, which offers every plan that it meets to the
//! archive.

use super::archive::Archive;
use super::parameters::ANNEALING;
use super::recreate::RuinAndRecreate;
use super::working::WorkingSolution;
use crate::model::Money;
use crate::solver::auto::prices::{CostRange, Objective};

#[derive(Clone, Copy)]
pub struct Burst {
    pub kind: BurstKind,
    /// How far the dual bound lies above the front here. A wide gap calls for a hotter start.
    pub gap_to_bound: f64,
    pub steps: u64,
}

/// What a burst maximises.
#[derive(Clone, Copy)]
pub enum BurstKind {
    /// The objective of the moves, under its cap.
    Climb,
    /// That objective, plus this share of the value of the unspent money in the year where it is
    /// worth most. Moving small leftovers of several years into one year does not raise the
    /// objective, but it is how one more project comes to fit.
    Pack(f64),
    /// The CO2 above the incumbent of the same cost, at any cost in this range. This leads the search
    /// along the front to where the front is weakest.
    Roam(CostRange),
}

/// The figures by which a solution is accepted or rejected.
#[derive(Clone, Copy)]
struct AnnealingState {
    cost: f64,
    co2: f64,
    /// The value of the best leftover, in a packing burst.
    leftover_value: f64,
    /// The solution's own violation, plus how far its cost is outside what the burst allows.
    violation: f64,
}

impl Burst {
    pub fn climb(steps: u64) -> Self {
        Self { kind: BurstKind::Climb, gap_to_bound: 0.0, steps }
    }

    /// Anneals from `solution`. For as long as that is infeasible, only its violation counts.
    pub fn run(
        self,
        moves: &mut RuinAndRecreate,
        solution: &mut WorkingSolution,
        archive: &mut Archive,
    ) {
        let (problem, objective) = (solution.problem, moves.objective);
        let (costs, cooling) = match self.kind {
            BurstKind::Roam(costs) => (costs, ANNEALING.roaming_cooling),
            _ => (CostRange { from: f64::NEG_INFINITY, to: objective.cap }, ANNEALING.cooling),
        };
        moves.is_packing = matches!(self.kind, BurstKind::Pack(_));
        let began = moves.steps();
        let mut current = AnnealingState::measure(moves, solution, archive, costs);

        let count = problem.buildable.len().max(1) as f64;
        let project_score = objective.score(-problem.cost_scale, problem.co2_scale) / count;
        let mut temperature = self.start_temperature(moves, project_score, count);
        for stage in 1..=ANNEALING.stages {
            while moves.steps() < began + self.steps * stage / ANNEALING.stages {
                let is_repair = current.violation > 0.0;
                if let (BurstKind::Roam(_), false) = (self.kind, is_repair) {
                    // Each move gets a cap near the present cost, so the walk goes both ways.
                    let stride = (problem.cost_scale / count).min(costs.width());
                    moves.objective.cap = current.cost + stride * (moves.random().unit() - 0.3);
                }
                if moves.make_move(solution, is_repair) {
                    let next = AnnealingState::measure(moves, solution, archive, costs);
                    let allowed_loss = -temperature * libm::log(moves.random().unit());
                    let score = |state| self.score(state, objective, archive);
                    let is_accepted = match is_repair {
                        true => next.violation <= current.violation + allowed_loss / count,
                        false => {
                            next.violation == 0.0
                                && score(next) >= score(current) - allowed_loss * project_score
                        }
                    };
                    if is_accepted {
                        current = next;
                        solution.commit();
                    }
                }
                solution.undo(0);
            }
            temperature *= cooling;
        }
    }

    /// Plans of many projects differ by small shares of one project, so they start cooler, unless the
    /// bound shows that much is still to be gained.
    fn start_temperature(
        &self,
        moves: &mut RuinAndRecreate,
        project_score: f64,
        count: f64,
    ) -> f64 {
        let gap = self.gap_to_bound / project_score;
        let top = gap.clamp(ANNEALING.least_top_temperature, 2.0 * count.sqrt()) / count.sqrt();
        moves.random().log_uniform(top / ANNEALING.temperature_range, top)
    }

    fn score(&self, state: AnnealingState, objective: Objective, archive: &Archive) -> f64 {
        let AnnealingState { cost, co2, leftover_value, .. } = state;
        match self.kind {
            BurstKind::Climb => objective.score(cost, co2),
            BurstKind::Pack(share) => objective.score(cost, co2) + share * leftover_value,
            BurstKind::Roam(_) => {
                archive.incumbents.best_under(Money(cost)).map_or(0.0, |best| co2 - best.co2.0)
            }
        }
    }
}

impl AnnealingState {
    /// Measures a solution, and offers it to the archive.
    fn measure(
        moves: &mut RuinAndRecreate,
        solution: &mut WorkingSolution,
        archive: &mut Archive,
        costs: CostRange,
    ) -> Self {
        let (problem, cost, violation) = (solution.problem, solution.cost(), solution.violation());
        moves.count_steps(60 + 2 * solution.missing().len());
        if archive.offer_measured(solution, cost, violation) {
            moves.count_steps(500 + 4 * problem.candidates.len());
        }
        let outside = (cost - costs.to).max(costs.from - cost).max(0.0) / problem.cost_scale;
        let leftover_value =
            if moves.is_packing { moves.best_leftover_value(solution) } else { 0.0 };
        Self { cost, co2: solution.co2(), leftover_value, violation: violation + outside }
    }
}

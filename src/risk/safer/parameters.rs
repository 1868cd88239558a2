//! The tuning of the search for safer plans.

use crate::model::Scenario;

pub struct SaferParameters {
    /// The rounds before the one that verifies, and the tasks in each.
    pub rounds: usize,
    pub stretches: usize,
    /// Costs are picked from this share of the front past each of its ends.
    pub past_the_ends: f64,
    /// The share of the default effort that a solve of the front gets.
    pub solve_effort: f64,
    /// A solve under a cap has this chance of margins that admit its model. As it gives only one
    /// plan, it aims this much over the confidence.
    pub admit_chance: f64,
    pub cap_allowance: f64,
    /// The small changes that a task tries when there are 30 projects.
    pub moves: f64,
    /// A front is kept at each of these distances from the confidence, in standard errors of the
    /// sample. Those below it lead to safe plans. Those above stand in for any that fail to verify.
    pub levels: [f64; 5],
    /// The margins of goals, and of the last budget year, are wider than those of the first year
    /// by a number of standard deviations that each solve draws from these ranges.
    pub goal_lean: [f64; 2],
    pub late_lean: [f64; 2],
    /// The range of how far each year's spread is drawn to that of all years.
    pub pooling: [f64; 2],
}

pub const SAFER: SaferParameters = SaferParameters {
    rounds: 3,
    stretches: 4,
    past_the_ends: 0.12,
    solve_effort: 0.12,
    admit_chance: 0.7,
    cap_allowance: 0.005,
    moves: 3_000.0,
    levels: [-8.0, -3.0, 0.0, 1.25, 3.0],
    goal_lean: [-0.4, 0.6],
    late_lean: [0.0, 0.7],
    pooling: [0.0, 0.7],
};

impl SaferParameters {
    /// The futures that plans are judged on during the search.
    pub fn futures(&self, scenario: &Scenario) -> usize {
        (2_000_000 / scenario.projects.len().max(1)).clamp(1_000, 4_000)
    }

    /// The most plans on one front between rounds.
    pub fn most_plans(&self, scenario: &Scenario) -> usize {
        (40_000 / scenario.projects.len().max(1)).clamp(12, 1_000)
    }

    /// The small changes that one task tries. Each takes time in step with the number of projects,
    /// and their number is set so that their time grows as that of a default solve does.
    pub fn moves(&self, scenario: &Scenario) -> usize {
        let projects = scenario.projects.len().max(1) as f64;
        (self.moves * (projects / 30.0).min((30.0 / projects).sqrt())) as usize
    }
}

//! The tuning of the search for safer plans.

use crate::model::Scenario;

pub struct SaferParameters {
    /// The rounds before the one that verifies, and the tasks in each.
    pub rounds: usize,
    pub stretches: usize,
    /// How often a task sets margins and solves, and the share of the default effort each time.
    pub solves: usize,
    pub solve_effort: f64,
    /// The small changes that a task tries when there are 30 projects.
    pub moves: f64,
    /// A front is kept at each of these distances from the confidence, in standard errors of the
    /// sample. Those below it lead to safe plans. Those above stand in for any that fail to verify.
    pub levels: [f64; 5],
    /// The margins of goals, and of the last budget year, are wider than those of the first year
    /// by a number of standard deviations that each solve draws from these ranges.
    pub goal_lean: [f64; 2],
    pub late_lean: [f64; 2],
}

pub const SAFER: SaferParameters = SaferParameters {
    rounds: 3,
    stretches: 4,
    solves: 2,
    solve_effort: 0.06,
    moves: 4_000.0,
    levels: [-8.0, -3.0, 0.0, 1.25, 3.0],
    goal_lean: [-0.4, 0.8],
    late_lean: [0.0, 1.0],
};

impl SaferParameters {
    /// The futures that plans are judged on during the search.
    pub fn futures(&self, scenario: &Scenario) -> usize {
        (2_000_000 / scenario.projects.len().max(1)).clamp(1_000, 4_000)
    }

    /// The most plans on one front between rounds.
    pub fn most_plans(&self, scenario: &Scenario) -> usize {
        (12_000 / scenario.projects.len().max(1)).clamp(12, 120)
    }

    /// The small changes that one task tries. Each takes time in step with the number of projects,
    /// and their number is set so that all take about as long as a default solve.
    pub fn moves(&self, scenario: &Scenario) -> usize {
        let projects = scenario.projects.len().max(1) as f64;
        (self.moves * (projects / 30.0).min((30.0 / projects).sqrt())) as usize
    }
}

//! The tuning of the driver: how much work there is, and how it is divided.

use crate::solver::auto::context::MILLISECOND;

pub struct EffortParameters {
    /// Pairs of a number of buildable projects and the default milliseconds of one core for it.
    /// Other numbers are interpolated.
    pub default_milliseconds: [(u64, u64); 9],
    /// "Search longer" adds the default effort again, and at least this.
    pub least_extension: u64,
    /// "No plan was found" is not said after fewer steps than this.
    pub least_for_no_plan: u64,
    /// Tasks double in length each round, up to this or what the number of projects needs.
    pub longest_task: u64,
    /// A proof that is not finished when the steps are spent may go on, until the solve has taken
    /// this many milliseconds of one core. It does so if there are at most `few_projects`, or if
    /// fewer than `few_nodes` are open and their number is falling.
    pub overtime_milliseconds: u64,
    pub few_projects: usize,
    pub few_nodes: usize,
    /// While the mean gap is above `loose`, the search goes on too, up to this many milliseconds.
    pub loose: f64,
    pub loose_milliseconds: u64,
}

pub const EFFORT: EffortParameters = EffortParameters {
    default_milliseconds: [
        (0, 50),
        (8, 56),
        (12, 380),
        (14, 420),
        (30, 2_000),
        (40, 2_800),
        (200, 6_500),
        (1_000, 16_000),
        (5_000, 60_000),
    ],
    least_extension: 500 * MILLISECOND,
    least_for_no_plan: 400 * MILLISECOND,
    longest_task: 20 * MILLISECOND,
    overtime_milliseconds: 3_400,
    few_projects: 12,
    few_nodes: 1_000,
    loose: 0.008,
    loose_milliseconds: 4_600,
};

pub struct RoundParameters {
    /// The first round builds a plan greedily for each of these weights of CO2.
    pub construction_weights: [f64; 4],
    /// About how many plans such a task offers on its way.
    pub plans_per_construction: usize,
    /// How many plans of an earlier front a warm start repairs, and in how many tasks.
    pub most_repairs: usize,
    pub repair_tasks: usize,
    /// The front's costs are divided into this many strips, each with a task in every round. A solve
    /// of less than `short_solve` steps has half as many.
    pub strips: u32,
    pub short_solve: u64,
    /// With more projects than this, the relaxation alone is close and branching gains nothing.
    pub most_projects_to_branch: usize,
    /// With this many projects the proof has as many tasks as the search. It has fewer with more
    /// projects, down to `least_proof_tasks`, and no more with fewer than `many_to_branch`.
    pub even_split_projects: usize,
    pub many_to_branch: usize,
    pub least_proof_tasks: usize,
    /// The most open nodes that are handed to one task.
    pub nodes_per_task: usize,
}

pub const ROUNDS: RoundParameters = RoundParameters {
    construction_weights: [1.0, 0.0, 0.7, 0.5],
    plans_per_construction: 48,
    most_repairs: 32,
    repair_tasks: 4,
    strips: 10,
    short_solve: 100 * MILLISECOND,
    most_projects_to_branch: 120,
    even_split_projects: 22,
    many_to_branch: 20,
    least_proof_tasks: 3,
    nodes_per_task: 150,
};

pub struct MemoryParameters {
    /// A front is thinned by a third once its plans have more windows than this in all. It may have
    /// the fewer of `most_plans` whatever their size, and never has the greater.
    pub windows_kept: usize,
    pub most_plans: (usize, usize),
    /// Of more open nodes than this, or of more windows than `windows_kept` allows, the half with
    /// the smaller gaps is dropped. The bound stays above them, and so can no longer reach the front.
    pub most_nodes: usize,
    /// With fewer open nodes than this, all are compared with the front after each round. A task does
    /// that for each node that it works on anyway, so for more it is not worth the time.
    pub most_nodes_to_narrow: usize,
    /// A task is sent plans of about this many windows in all, and returns about this many.
    pub windows_sent: usize,
    pub windows_returned: usize,
}

pub const MEMORY: MemoryParameters = MemoryParameters {
    windows_kept: 24_000_000,
    most_plans: (6_000, 24_000),
    most_nodes: 150_000,
    most_nodes_to_narrow: 5_000,
    windows_sent: 40_000,
    windows_returned: 200_000,
};

pub struct ExplorationParameters {
    /// The steps of a typical burst for each project, along the front and at its greenest end.
    pub burst_steps: f64,
    pub greenest_burst_steps: f64,
    /// The chance that a burst along the front roams. One that does not has `uncapped_chance` of
    /// maximising a weighted sum with no cap.
    pub roam_chance: f64,
    pub uncapped_chance: f64,
    /// The chance that a cap is put just under the cost of an incumbent, where a missing plan would
    /// have the most to gain.
    pub under_incumbent_chance: f64,
    /// The chance that cost is weighted by the relaxation's slope, and not by that of the front.
    pub relaxed_slope_chance: f64,
    /// The chances that a burst at the greenest end is a packing burst, and that bin packing comes
    /// before it.
    pub pack_chance: f64,
    pub bin_packing_chance: f64,
    /// The chances that a burst starts from the relaxation's rounded solution, from a crossover of
    /// two incumbents, and from the incumbent just over the cap.
    pub rounded_start_chance: f64,
    pub crossed_start_chance: f64,
    pub dearer_start_chance: f64,
    /// The relaxation is solved at a new cap once the search has had this many times its steps.
    pub search_per_relaxation: u64,
}

pub const EXPLORATION: ExplorationParameters = ExplorationParameters {
    burst_steps: 4_000.0,
    greenest_burst_steps: 50_000.0,
    roam_chance: 0.6,
    uncapped_chance: 0.4,
    under_incumbent_chance: 0.6,
    relaxed_slope_chance: 0.6,
    pack_chance: 0.5,
    bin_packing_chance: 0.5,
    rounded_start_chance: 0.15,
    crossed_start_chance: 0.15,
    dearer_start_chance: 0.2,
    search_per_relaxation: 5,
};

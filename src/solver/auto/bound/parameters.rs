//! The tuning of the bound. These values change how tight it is and how fast it is found, and never
//! whether it holds.

pub struct ColumnGenerationParameters {
    /// The master problem is solved again with the lazy rows that its solution violates, at most
    /// this many times.
    pub most_passes: usize,
    /// The most lazy rows. A rule that is left without a row only weakens the bound.
    pub most_lazy_rows: usize,
    /// Up to this many lazy rows are all handed on to the next solve. Of more, only those with a
    /// positive dual price are.
    pub few_lazy_rows: usize,
    /// One pass adds rows for at most this many years of a capacity, or of the targets.
    pub years_per_pass: usize,
    /// The half-width of the first box around the dual prices, when those start from zero, and when
    /// they start from an earlier solve.
    pub cold_box: f64,
    pub warm_box: f64,
    /// Dual prices that need a wider box than this are beyond the precision of the arithmetic.
    pub widest_box: f64,
    /// With more trees than this, those that have just changed are priced again before the others
    /// (partial pricing), in up to `partial_passes` passes.
    pub many_trees: usize,
    pub partial_passes: usize,
}

pub const COLUMN_GENERATION: ColumnGenerationParameters = ColumnGenerationParameters {
    most_passes: 12,
    most_lazy_rows: 160,
    few_lazy_rows: 16,
    years_per_pass: 3,
    cold_box: 1.0,
    warm_box: 0.2,
    widest_box: 1e12,
    many_trees: 100,
    partial_passes: 8,
};

pub struct TransferParameters {
    /// With more links than this outside the trees, links get transfers instead of rows.
    pub most_links_for_rows: usize,
    /// How many times each transfer is revised.
    pub sweeps: usize,
    /// The share of the difference between a link's two ends that a revision moves. Half would make
    /// them equal, and more than half reaches the far ends of long chains sooner.
    pub step_share: f64,
    /// The transfers are set anew for as long as a pass lowers the bound by this share.
    pub least_progress: f64,
}

pub const TRANSFERS: TransferParameters = TransferParameters {
    most_links_for_rows: 80,
    sweeps: 60,
    step_share: 0.8,
    least_progress: 1e-4,
};

pub struct OverlapParameters {
    /// Before any branching, the estimate of overlaps is revised and the master problem solved again
    /// for as long as the estimate misses this share of the scales, in up to this many passes.
    pub root_error: f64,
    pub root_passes: usize,
    /// The same at a node, where the error is measured against the node's gap.
    pub node_error: f64,
    pub node_passes: usize,
    /// How much the error that depends on a statement counts, when a node chooses how to branch.
    pub branching_weight: f64,
}

pub const OVERLAP: OverlapParameters = OverlapParameters {
    root_error: 1e-4,
    root_passes: 5,
    node_error: 0.5,
    node_passes: 2,
    branching_weight: 2.0,
};

pub struct DualBoundParameters {
    /// The costs of the front are divided into this many segments, in each of which the bound is
    /// straight.
    pub segments: usize,
    /// About how many lines of the relaxation are kept, evenly spaced along the front.
    pub most_cuts: usize,
    /// About how many points stand in for the plans and nodes that were dropped to save memory.
    pub most_dropped_points: usize,
    /// The most costs at which a result gives the prices of the budgets.
    pub most_priced_costs: usize,
}

pub const DUAL_BOUND: DualBoundParameters = DualBoundParameters {
    segments: 1_000,
    most_cuts: 200,
    most_dropped_points: 1_000,
    most_priced_costs: 40,
};

//! The tuning of the proof. These values change how soon it ends, and never what it proves.

pub struct BranchingParameters {
    /// A node's costs are split in two when its gap at the highest cost is under this share of its
    /// greatest gap, as branching at that cost would then be branching in the wrong place.
    pub split_below: f64,
    /// A node that might hold a plan cheaper than any known is as urgent as one that might hold a
    /// plan which cuts this share more.
    pub urgency_of_cheaper: f64,
    /// The search continues from a node's rounded solution if that is behind the front by less than
    /// this share of an average project's CO2.
    pub near_the_front: f64,
    /// The steps of such a burst, for each project.
    pub burst_steps: u64,
}

pub const BRANCHING: BranchingParameters = BranchingParameters {
    split_below: 0.35,
    urgency_of_cheaper: 0.002,
    near_the_front: 0.5,
    burst_steps: 5_000,
};

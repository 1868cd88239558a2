//! The tuning of the proof. These values change how soon it ends, and never what it proves.

pub struct BranchingParameters {
    /// A node's costs are split in two when its gap at the highest cost is under this share of its
    /// greatest gap, as branching at that cost would then be branching in the wrong place.
    pub split_below: f64,
    /// How urgent a node is that might hold a plan cheaper than any known, against one that might
    /// hold a plan that is greener by as large a share of the scale.
    pub urgency_of_cheaper: f64,
    /// The search continues from a node's rounded solution if that is behind the front by less than
    /// this share of an average project's CO2.
    pub near_the_front: f64,
    /// The steps of such a burst, for each project.
    pub burst_steps: u64,
    /// The search from nodes gets at most this many steps for each step of their relaxations.
    pub search_share: f64,
    /// What the records of the pseudo-costs are multiplied by after each round.
    pub memory: f64,
    /// A branch with no record is expected to do this many times as well as the average.
    pub optimism: f64,
    /// How much a branch counts that lowers the bound on one side only.
    pub one_sided: f64,
}

pub const BRANCHING: BranchingParameters = BranchingParameters {
    split_below: 0.35,
    urgency_of_cheaper: 1.0,
    near_the_front: 0.5,
    burst_steps: 5_000,
    search_share: 0.5,
    memory: 0.7,
    optimism: 1.0,
    one_sided: 0.05,
};

pub struct ListParameters {
    /// How many times the range of weights is halved to find the one that needs the fewest states.
    pub halvings: u64,
    /// The dynamic program gives up past this many states at once, or this many steps.
    pub most_states: usize,
    pub most_steps: u64,
    pub steps_per_state: u64,
}

pub const LIST: ListParameters = ListParameters {
    halvings: 14,
    most_states: 60_000,
    most_steps: 100_000_000,
    steps_per_state: 25,
};

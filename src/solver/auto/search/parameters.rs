//! The tuning of the search. These values change how fast good plans are found, and never whether
//! a plan is valid.

pub struct InsertionParameters {
    /// The chance that a better window is passed over ("blinking"), which gives the others a turn.
    pub blink_chance: f64,
    /// The chance that a separable project builds fewer units than fit in a year, and so leaves
    /// some of that year's money to other projects.
    pub hold_back_chance: f64,
    /// For each start, windows are tried up to this many years longer than the first that fits.
    pub extra_years: usize,
}

pub const INSERTION: InsertionParameters =
    InsertionParameters { blink_chance: 0.06, hold_back_chance: 0.08, extra_years: 3 };

pub struct RuinParameters {
    /// Projects are drawn by tournament. This is the largest tournament.
    pub largest_tournament: usize,
    /// The chance that a move is centred on any year, and not on one in which a project finishes.
    pub any_year_chance: f64,
    /// The chance that a move makes room for one chosen project, instead of ruining a few years.
    pub make_room_chance: f64,
    /// The most projects that are removed to make room for one.
    pub most_removed_for_room: usize,
    /// The chance that one more project than necessary is then removed.
    pub extra_removal_chance: f64,
    /// The most projects removed from one year, and the chance of going on to another year.
    pub ordinary_size: (usize, f64),
    /// The same in a packing burst, whose moves are larger.
    pub packing_size: (usize, f64),
    /// The chance that a removal picks a project which takes several years, whatever its regret.
    pub long_window_chance: f64,
    /// The chance that a project's followers are removed with it.
    pub with_followers_chance: f64,
    /// The chance that the users of an overloaded capacity are removed until the rest fit.
    pub unload_chance: f64,
    /// The chance that a project which lacks capacity gets it from a project that adds room, and
    /// not by the removal of other users.
    pub add_room_chance: f64,
}

pub const RUIN: RuinParameters = RuinParameters {
    largest_tournament: 12,
    any_year_chance: 0.3,
    make_room_chance: 0.4,
    most_removed_for_room: 10,
    extra_removal_chance: 0.5,
    ordinary_size: (2, 0.25),
    packing_size: (4, 0.5),
    long_window_chance: 0.3,
    with_followers_chance: 0.5,
    unload_chance: 0.4,
    add_room_chance: 0.4,
};

pub struct RecreateParameters {
    /// The chance that windows are ranked at the full dual prices, and not at a random part of them.
    pub full_duals_chance: f64,
    /// The chance that noise is added to the price of each year's money.
    pub price_noise_chance: f64,
    /// The chance that windows which leave little money over are preferred, in an ordinary burst
    /// and in a packing one.
    pub best_fit_chance: f64,
    pub packing_best_fit_chance: f64,
    /// The chance that a goal which is missed gets a higher price for this move.
    pub goal_bonus_chance: f64,
    /// The chance that projects are inserted by size, and not by value for money.
    pub largest_first_chance: f64,
    /// The chance that the projects which must be in the plan are inserted first.
    pub mandatory_first_chance: f64,
    /// The chance that separable projects of over `many_units` are inserted last.
    pub many_units_last_chance: f64,
    pub many_units: u32,
    /// The chance that a packing move skips an optional project whose reduced cost is favourable,
    /// and one whose reduced cost is not.
    pub skip_chances: (f64, f64),
    /// A move ends once this many further projects have been tried and did not go in.
    pub most_failed_fillers: usize,
}

pub const RECREATE: RecreateParameters = RecreateParameters {
    full_duals_chance: 0.4,
    price_noise_chance: 0.2,
    best_fit_chance: 0.3,
    packing_best_fit_chance: 0.7,
    goal_bonus_chance: 0.6,
    largest_first_chance: 0.3,
    mandatory_first_chance: 0.7,
    many_units_last_chance: 0.5,
    many_units: 10,
    skip_chances: (0.1, 0.7),
    most_failed_fillers: 2,
};

/// Temperatures are shares of the score that an average project adds.
pub struct AnnealingParameters {
    /// A burst has this many stages of equal length, and cools after each.
    pub stages: u64,
    /// What the temperature is multiplied by after a stage, and the same in a roaming burst.
    pub cooling: f64,
    pub roaming_cooling: f64,
    /// The highest starting temperature is at least this, divided by the root of the number of
    /// projects.
    pub least_top_temperature: f64,
    /// A burst starts at a random temperature, up to this many times lower than the highest.
    pub temperature_range: f64,
}

pub const ANNEALING: AnnealingParameters = AnnealingParameters {
    stages: 16,
    cooling: 0.85,
    roaming_cooling: 0.92,
    least_top_temperature: 0.3,
    temperature_range: 12.0,
};

pub struct BinPackingParameters {
    /// The temperature and the penalty are adjusted after this many moves.
    pub moves_per_stage: u64,
    pub steps_per_move: u64,
    /// The range of starting temperatures, as shares of the value of an average project.
    pub start_temperatures: (f64, f64),
    /// How many times lower the temperature is at the end.
    pub total_cooling: f64,
    /// What the penalty is multiplied or divided by after each stage.
    pub penalty_factor: f64,
    /// A loss of this many times the temperature is rejected without drawing a random number.
    pub hopeless_loss: f64,
}

pub const BIN_PACKING: BinPackingParameters = BinPackingParameters {
    moves_per_stage: 1_024,
    steps_per_move: 14,
    start_temperatures: (0.02, 0.3),
    total_cooling: 4.0,
    penalty_factor: 1.05,
    hopeless_loss: 10.0,
};

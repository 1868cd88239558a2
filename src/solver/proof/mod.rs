//! Short arguments, with figures, that a scenario has no plan.

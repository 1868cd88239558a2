//! A broken rule.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    BuiltOnce,
    BuiltWhole,
    Window,
    Period,
    WholeUnits,
    LeastShare,
    Phasing,
    Status,
    Link,
    OneOf,
    AnnualBudget,
    TotalBudget,
    AnnualGoal,
    TotalGoal,
    Target,
    Capacity,
    /// The plan's cost and CO2 are what it says they are.
    Figures,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault {
    pub rule: Rule,
    /// What is wrong, with its figures, as a clause.
    pub detail: String,
}

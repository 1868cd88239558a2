//! The ways to put one project into a plan whose other projects stay as they are: what each way
//! gains, and which limits it breaks. Causes are read from these, so they need no solve.

use crate::model::{Accounts, Build, Money, Plan, Scenario, Schedule, TOLERANCE, Tonnes};

/// One way to build the project.
#[derive(Clone, Debug)]
pub struct Placement {
    pub start: usize,
    pub finish: usize,
    /// What the plan's net cost and cut change by, overlaps included.
    pub cost: Money,
    pub co2: Tonnes,
    /// Empty if it fits.
    pub breaches: Vec<Breach>,
}

/// A limit that is broken, the year in which it is broken most, and by how much.
#[derive(Clone, Copy, Debug)]
pub struct Breach {
    pub limit: BrokenLimit,
    pub year: usize,
    pub excess: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum BrokenLimit {
    /// The project with this index is built, but not finished in time.
    Predecessor(usize),
    Capacity(usize),
    TotalBudget,
    YearlyBudgets,
    /// A binding target, or the CO₂ goal of a year.
    YearlyCut,
    TotalGoal,
}

impl Placement {
    /// Every period that the project's own rules allow, in `plan` less the projects in `replaced`.
    /// Each is tried with the building as early, and as late, as the money that is left allows.
    /// Predecessors that the plan does not build are the caller's concern.
    pub fn all(scenario: &Scenario, plan: &Plan, index: usize, replaced: &[usize]) -> Vec<Self> {
        let (project, rest) = (&scenario.projects[index], without(&plan.schedule, replaced));
        let (cost_before, co2_before) = plan.schedule.worth(scenario);
        let (accounts, built) = (Accounts::of(scenario, &rest), rest.by_project(scenario));
        let periods = (project.starts.clone())
            .flat_map(|start| project.durations(start).map(move |years| (start, years)));
        let mut placements = Vec::new();
        for (start, years) in periods {
            let unfinished = project.links.iter().filter_map(|link| {
                let year = built[link.project]?.finish();
                let limit = BrokenLimit::Predecessor(link.project);
                (year + link.lag > start).then_some(Breach { limit, year, excess: 0.0 })
            });
            let unfinished = unfinished.max_by_key(|breach| breach.year);
            for ratios in ratios(scenario, &accounts, index, start, years) {
                let mut schedule = rest.clone();
                schedule.push(index, start, &ratios);
                let (cost, co2) = schedule.worth(scenario);
                let (cost, co2) = scenario.scales.tidy(cost - cost_before, co2 - co2_before);
                let breaches = unfinished.into_iter().chain(breaches(scenario, &schedule));
                let (finish, breaches) = (start + years - 1, breaches.collect());
                placements.push(Self { start, finish, cost, co2, breaches });
            }
        }
        placements
    }

    pub fn fits(&self) -> bool {
        self.breaches.is_empty()
    }

    /// Whether it improves the plan when a tonne is worth `price`, which may be infinite.
    pub fn pays_at(&self, price: Money) -> bool {
        if self.co2 == Tonnes::ZERO {
            self.cost < Money::ZERO
        } else {
            self.cost < price * self.co2.0
        }
    }

    /// What each of its tonnes costs. Infinite if it gains none.
    pub fn price(&self) -> Money {
        if self.co2 > Tonnes::ZERO { self.cost.per(self.co2) } else { Money(f64::INFINITY) }
    }

    pub fn breach_of(&self, limit: BrokenLimit) -> Option<Breach> {
        self.breaches.iter().copied().find(|breach| breach.limit == limit)
    }

    pub fn follows_its_predecessors(&self) -> bool {
        !self.breaches.iter().any(|it| matches!(it.limit, BrokenLimit::Predecessor(_)))
    }
}

pub fn without(schedule: &Schedule, projects: &[usize]) -> Schedule {
    schedule.builds().filter(|build: &Build| !projects.contains(&build.project)).collect()
}

/// The construction ratios to try in a period. None, if the least share does not fit into it.
fn ratios(
    scenario: &Scenario,
    rest: &Accounts,
    index: usize,
    start: usize,
    years: usize,
) -> Vec<Vec<f64>> {
    let project = &scenario.projects[index];
    let least = if project.separable { 1.0 / f64::from(project.units) } else { scenario.min_share };
    if !project.phasing.is_empty() {
        return vec![project.phasing.clone()];
    } else if least * years as f64 > 1.0 + TOLERANCE {
        return Vec::new();
    }
    let paid = project.paid(start, start + years - 1).0.max(f64::MIN_POSITIVE);
    let unspent = |year: usize| (rest.years[year].available - rest.years[year].spent).0 / paid;
    // The further share that the money allows in one year of the period, given those so far.
    let room = |ratios: &[f64], position: usize| {
        if !scenario.carry_over {
            return unspent(start + position) - ratios[position];
        }
        let left = |year: usize| unspent(year) - ratios.iter().take(year - start + 1).sum::<f64>();
        (start + position..scenario.years()).map(left).fold(f64::INFINITY, f64::min)
    };
    let filled = |positions: Vec<usize>| {
        let mut ratios = vec![least; years];
        for &position in &positions {
            let to_build = (1.0 - ratios.iter().sum::<f64>()).max(0.0);
            let share = to_build.min(room(&ratios, position).max(0.0));
            let whole_units = (share / least + 1e-6).floor() * least;
            ratios[position] += match position == positions[years - 1] {
                true => to_build,
                false if project.separable => whole_units,
                false => share,
            };
        }
        ratios
    };
    let mut both = vec![filled((0..years).collect()), filled((0..years).rev().collect())];
    both.dedup();
    both
}

/// The capacities, budgets, targets and goals that a schedule breaks.
pub fn breaches(scenario: &Scenario, schedule: &Schedule) -> Vec<Breach> {
    let accounts = Accounts::of(scenario, schedule);
    let (years, last) = (&accounts.years, scenario.horizon() - 1);
    let over = |figure: f64, most: f64| {
        Some(figure - most).filter(|&excess| excess > TOLERANCE * most.abs().max(1.0))
    };
    let worst = |limit: BrokenLimit, excess_in: &dyn Fn(usize) -> Option<f64>| {
        let each =
            (0..=last).filter_map(|year| Some(Breach { limit, year, excess: excess_in(year)? }));
        each.reduce(|worst, next| if next.excess > worst.excess { next } else { worst })
    };
    let in_all = |limit, excess: Option<f64>| Some(Breach { limit, year: last, excess: excess? });

    let capacities = scenario.capacities.iter().enumerate().map(|(index, capacity)| {
        let (taken, added) = (&accounts.capacity_taken[index], &accounts.capacity_added[index]);
        let excess_in = |year: usize| over(taken[year], capacity.amount[year] + added[year]);
        worst(BrokenLimit::Capacity(index), &excess_in)
    });
    let overspent = |year: usize| over(years[year].spent.0, years[year].available.0);
    let mut budgets = worst(BrokenLimit::YearlyBudgets, &overspent);
    if let Some(breach) = budgets.as_mut().filter(|_| !scenario.carry_over) {
        breach.excess = (0..=last).filter_map(overspent).sum();
    }
    let total = scenario.total_budget.and_then(|total| over(accounts.invested().0, total.0));
    let undercut = |year: usize| over(scenario.least_cut[year]?.0, years[year].cut.0);
    let cut: f64 = years.iter().map(|year| year.cut.0).sum();
    let others = [
        in_all(BrokenLimit::TotalBudget, total),
        budgets,
        worst(BrokenLimit::YearlyCut, &undercut),
        in_all(BrokenLimit::TotalGoal, scenario.total_goal.and_then(|goal| over(goal.0, cut))),
    ];
    capacities.chain(others).flatten().collect()
}

//! Leaves room where the risk is: a margin on each limit, learnt from the spread of one plan.
//!
//! Each margin is the mean overshoot of its limit plus some standard deviations. So a year that
//! builds a badly known project gets more room than one that buys quoted equipment. The number of
//! deviations is the least at which a plan like this one, but filled up to the margins, would hold.

use super::sample::Sample;
use crate::model::{ScenarioSpec, Schedule};
use crate::risk::commitment::{Commitment, CommitmentKind, count_true};
use crate::risk::exposure::Exposure;
use crate::risk::statistics::{covariance, mean};

/// How the risk is shared out among the limits.
#[derive(Clone, Copy)]
pub struct Sharing {
    /// The extra standard deviations of the goals, and of the last year's budget.
    pub goals: f64,
    pub last_year: f64,
    /// How far each year's spread is drawn to that of all years, as projects may change years.
    pub pooling: f64,
    /// No margin is wider than the model's own room, so that a solve can only improve on it.
    pub admits_model: bool,
}

/// How far a plan overshoots what it plans for one commitment: in tonnes for a goal, and for a
/// budget as a share of the spending.
struct Overshoot {
    commitment: Commitment,
    /// In each future.
    values: Vec<f64>,
    mean: f64,
    deviation: f64,
    /// The overshoot that the plan has room for.
    room: f64,
    /// Its extra standard deviations.
    lean: f64,
    widest_margin: f64,
}

/// The scenario with margins under which plans like `model` should hold in `share` of the futures.
pub fn with_margins(
    sample: &Sample,
    model: &Schedule,
    share: f64,
    sharing: Sharing,
) -> ScenarioSpec {
    let (scenario, plan) = (sample.scenario, Exposure::of(sample.scenario, model));
    let mut overshoots: Vec<Overshoot> = (Commitment::all(scenario).into_iter())
        .map(|commitment| Overshoot::of(commitment, &plan, sample, sharing))
        .collect();
    pool(&mut overshoots[..scenario.years()], sharing.pooling);
    let (mut too_few, mut enough) = (-3.0, 4.0);
    for _ in 0..12 {
        let deviations = f64::midpoint(too_few, enough);
        let is_enough = share_held(&overshoots, deviations) >= share;
        *(if is_enough { &mut enough } else { &mut too_few }) = deviations;
    }
    let mut spec = scenario.spec.clone();
    spec.annual_co2_goal.resize(scenario.horizon(), 0.0);
    for overshoot in &overshoots {
        let (Commitment { kind, amount }, margin) =
            (overshoot.commitment, overshoot.margin(enough));
        match kind {
            CommitmentKind::Budget(year) => spec.annual_budget[year] = amount / (1.0 + margin),
            CommitmentKind::TotalBudget => spec.total_budget = Some(amount / (1.0 + margin)),
            CommitmentKind::Goal(year) | CommitmentKind::Target(year) => {
                spec.annual_co2_goal[year] = spec.annual_co2_goal[year].max(amount + margin);
            }
            CommitmentKind::TotalGoal => spec.total_co2_goal = Some(amount + margin),
        }
    }
    if scenario.carry_over {
        to_yearly(&mut spec.annual_budget);
    }
    spec
}

fn pool(years: &mut [Overshoot], share: f64) {
    let all = |figure: fn(&Overshoot) -> f64| mean(&Vec::from_iter(years.iter().map(figure)));
    let (mean, deviation) = (all(|it| it.mean), all(|it| it.deviation));
    for year in years {
        year.mean += share * (mean - year.mean);
        year.deviation += share * (deviation - year.deviation);
    }
}

fn share_held(overshoots: &[Overshoot], deviations: f64) -> f64 {
    let mut holds = vec![true; overshoots[0].values.len()];
    for overshoot in overshoots.iter().filter(|it| it.deviation > 0.0) {
        // A limit that the plan stays well clear of is not likely to be filled by the next one.
        let margin = overshoot.margin(deviations);
        let is_clear = overshoot.room > margin + overshoot.deviation;
        let room = if is_clear { overshoot.room } else { margin };
        holds.iter_mut().zip(&overshoot.values).for_each(|(holds, &it)| *holds &= it <= room);
    }
    count_true(&holds) as f64 / holds.len() as f64
}

/// Turns limits on all spending up to each year into yearly budgets, of which none is negative.
fn to_yearly(limits: &mut [f64]) {
    for year in (1..limits.len()).rev() {
        limits[year - 1] = limits[year - 1].min(limits[year]);
        limits[year] -= limits[year - 1];
    }
}

/// The mean overshoot plus one standard deviation.
fn usual_loss(values: &[f64], planned: f64) -> f64 {
    mean(values) - planned + covariance(values, values).sqrt()
}

impl Overshoot {
    fn of(commitment: Commitment, plan: &Exposure, sample: &Sample, sharing: Sharing) -> Self {
        let (mut formula, years) = (commitment.excess(plan).formula, sample.scenario.years());
        let mut planned = formula.as_planned();
        let (mut room, mut unit, mut shrink) = (-planned, 1.0, 1.0);
        if commitment.is_budget() {
            let mut spent = planned + commitment.amount;
            if formula.terms.is_empty() {
                // The plan spends nothing in this year, so the rest of its spending stands in.
                formula = plan.spending(0..years);
                planned = formula.as_planned();
                (spent, room) = (planned, f64::INFINITY);
            }
            unit = spent.max(commitment.tolerance());
        } else if commitment.amount > 0.0 {
            // A plan that only just keeps the goal cuts less than this one, and so can lose less.
            let (cut, lost) =
                (commitment.amount + room, usual_loss(&sample.values(&formula), planned));
            shrink = ((commitment.amount + lost) / cut).min(1.0);
        }
        let values: Vec<f64> =
            sample.values(&formula).iter().map(|it| (it - planned) / unit * shrink).collect();
        let lean = match commitment.kind {
            CommitmentKind::Budget(year) => {
                sharing.last_year * year as f64 / (years - 1).max(1) as f64
            }
            CommitmentKind::TotalBudget => 0.0,
            _ => sharing.goals,
        };
        let (mean, deviation) = (mean(&values), covariance(&values, &values).sqrt());
        let room = room / unit;
        let widest_margin = if sharing.admits_model { room * (1.0 - 1e-6) } else { f64::INFINITY };
        Self { commitment, values, mean, deviation, room, lean, widest_margin }
    }

    /// Never negative, as a plan must also keep the limit as it is written.
    fn margin(&self, deviations: f64) -> f64 {
        (self.mean + (deviations + self.lean) * self.deviation).min(self.widest_margin).max(0.0)
    }
}

//! The dynamic program for a plain list: its states, and how a flip leads from one set to the next.

use super::parameters::LIST;
use crate::model::{Money, Tonnes};
use crate::solver::auto::context::TaskContext;
use crate::solver::auto::prices::Objective;
use crate::solver::front::Front;

#[derive(Clone, Copy, Default)]
pub struct Sums {
    /// In a state, this is less the budget, so the state fits if it is not above zero.
    pub capital: f64,
    pub cost: f64,
    pub co2: f64,
}

#[derive(Clone, Copy)]
pub struct State {
    pub sums: Sums,
    /// The position of its last flip in the trail, which has each flip with the one before it.
    pub last_flip: u32,
}

/// Adding a project that the relaxation leaves out, or removing one that it builds.
#[derive(Clone, Copy)]
pub struct Flip {
    pub project: usize,
    pub change: Sums,
    /// Its reduced cost.
    pub loss: f64,
    /// Of it and all later flips, the least loss for a unit of capital added, and for one removed.
    pub least_rates: [f64; 2],
}

/// One run of the dynamic program.
pub struct StateSpace {
    pub objective: Objective,
    /// The dual price of the budget.
    pub price: f64,
    /// A plan is wanted only if it scores this much, and its cost is between these.
    pub needed: f64,
    pub costs: (f64, f64),
    /// Flips by their position, each with the entry of the flip before it. Entry 0 stands for none.
    pub trail: Vec<(u32, u32)>,
}

impl StateSpace {
    /// The undominated states after all the flips, by rising capital. None if there are too many.
    pub fn run(
        &mut self,
        start: Sums,
        flips: &[Flip],
        context: &mut TaskContext,
    ) -> Option<Vec<State>> {
        let stop = context.relaxation.steps + LIST.most_steps;
        let (mut states, mut next) = (vec![State { sums: start, last_flip: 0 }], Vec::new());
        let most_loss = self.to_spare(start);
        let flips = &flips[..flips.partition_point(|flip| flip.loss <= most_loss)];
        // Of the flips from each on, the least loss for a unit of cost added, and for one removed.
        let mut cost_rates = vec![[f64::INFINITY; 2]; flips.len() + 1];
        for (position, flip) in flips.iter().enumerate().rev() {
            cost_rates[position] = cost_rates[position + 1];
            let rate = &mut cost_rates[position][usize::from(flip.change.cost < 0.0)];
            *rate = rate.min(flip.loss / flip.change.cost.abs());
        }
        for (position, flip) in flips.iter().enumerate() {
            context.relaxation.steps += LIST.steps_per_state * states.len() as u64;
            if context.relaxation.steps > stop || states.len() > LIST.most_states {
                return None;
            }
            let can_reach = |sums: Sums| {
                self.can_reach(sums, flips.get(position + 1), cost_rates[position + 1])
            };
            let (mut kept, mut flipped, mut front) = (0, 0, Front::default());
            let mut trail = Vec::new();
            // Merges the states without the flip and with it. Each is then beaten only by earlier ones.
            while kept < states.len() || flipped < states.len() {
                let with_flip = states
                    .get(flipped)
                    .map(|state| State { sums: state.sums.plus(flip.change, 1.0), ..*state });
                let with_flip = with_flip
                    .filter(|a| states.get(kept).is_none_or(|b| a.sums.order() < b.sums.order()));
                let mut state = with_flip.unwrap_or_else(|| states[kept]);
                *(if with_flip.is_some() { &mut flipped } else { &mut kept }) += 1;
                if can_reach(state.sums)
                    && front.offer(Money(state.sums.cost), Tonnes(state.sums.co2), || ())
                {
                    if with_flip.is_some() {
                        trail.push((position as u32, state.last_flip));
                        state.last_flip = (self.trail.len() + trail.len() - 1) as u32;
                    }
                    next.push(state);
                }
            }
            self.trail.append(&mut trail);
            std::mem::swap(&mut states, &mut next);
            next.clear();
        }
        Some(states)
    }

    /// How much a state's Lagrangian bound is above the score that is needed.
    fn to_spare(&self, sums: Sums) -> f64 {
        sums.score(self.objective) - self.price * sums.capital - self.needed
    }

    /// Whether a state is wanted as it is, or could be after the `next` flip and later ones. Those
    /// must bring it within the budget and the costs, and unspent money loses its price.
    fn can_reach(&self, sums: Sums, next: Option<&Flip>, cost_rates: [f64; 2]) -> bool {
        let (to_spare, (from, to)) = (self.to_spare(sums), self.costs);
        let fits =
            sums.capital <= 0.0 && sums.cost <= to && sums.score(self.objective) >= self.needed;
        let is_lost = |rate: f64, distance: f64| distance > 0.0 && rate * distance > to_spare;
        fits || next.is_some_and(|next| {
            next.loss <= to_spare
                && !is_lost(next.least_rates[0], -sums.capital)
                && !is_lost(next.least_rates[1], sums.capital)
                && !is_lost(cost_rates[0], from - sums.cost)
                && !is_lost(cost_rates[1], sums.cost - to)
        })
    }
}

impl Sums {
    pub fn plus(self, other: Self, sign: f64) -> Self {
        Self {
            capital: self.capital + sign * other.capital,
            cost: self.cost + sign * other.cost,
            co2: self.co2 + sign * other.co2,
        }
    }

    pub fn score(self, objective: Objective) -> f64 {
        objective.score(self.cost, self.co2)
    }

    /// A key by which no state comes before one that beats it.
    fn order(self) -> (f64, f64, f64) {
        (self.capital, self.cost, -self.co2)
    }
}

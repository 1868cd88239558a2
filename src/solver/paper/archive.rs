//! The best orders met so far: the front of the feasible ones, and the least violating of the others.

use serde::{Deserialize, Serialize};

use super::Figures;
use crate::solver::front::Front;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct OrderArchive {
    pub front: Front<Vec<u16>>,
    pub least_violating: Option<(Figures, Vec<u16>)>,
}

impl OrderArchive {
    pub fn offer(&mut self, figures: Figures, order: impl FnOnce() -> Vec<u16>) {
        if figures.is_feasible() {
            self.front.offer(figures.cost, figures.co2, order);
        } else if self
            .least_violating
            .as_ref()
            .is_none_or(|(nearest, _)| figures.violation < nearest.violation)
        {
            self.least_violating = Some((figures, order()));
        }
    }

    pub fn merge(&mut self, other: Self) {
        self.front.merge(other.front);
        if let Some((figures, order)) = other.least_violating {
            self.offer(figures, || order);
        }
    }
}

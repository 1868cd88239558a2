//! The best orders met so far: the front of the feasible ones, and the nearest miss.

use serde::{Deserialize, Serialize};

use super::Figures;
use crate::solver::front::Front;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Archive {
    pub front: Front<Vec<u16>>,
    pub nearest_miss: Option<(Figures, Vec<u16>)>,
}

impl Archive {
    pub fn offer(&mut self, figures: Figures, order: impl FnOnce() -> Vec<u16>) {
        if figures.is_feasible() {
            self.front.offer(figures.cost, figures.co2, order);
        } else if self.nearest_miss.as_ref().is_none_or(|(nearest, _)| figures.miss < nearest.miss)
        {
            self.nearest_miss = Some((figures, order()));
        }
    }

    pub fn merge(&mut self, other: Self) {
        self.front.merge(other.front);
        if let Some((figures, order)) = other.nearest_miss {
            self.offer(figures, || order);
        }
    }
}

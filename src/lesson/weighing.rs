//! What a weight picks from a front, and what no weight ever does.

use std::sync::Arc;

use super::{NEGATIVE_SCORES, figures, score_text};
use crate::charts::{Chart, CostAndCo2, DataTable, ParetoChart, SeriesStyle, Size, points};
use crate::model::words::{count, money, number, price, tonnes};
use crate::model::{Plan, Scenario, TOLERANCE};
use crate::solver::front;

/// The table lists this many possible winners on each side of the winner.
const NEIGHBOURS: usize = 2;

pub struct Weighing {
    scenario: Arc<Scenario>,
    front: Vec<CostAndCo2>,
    weight: f64,
    winner: usize,
    /// The positions of the plans that a straight line can touch from above.
    hull: Vec<usize>,
}

/// A plan that lies under the line between two that can win. The literature calls it unsupported.
pub struct Dent {
    position: usize,
    /// The weight at which those two tie, where it comes nearest to winning.
    pub weight: f64,
    /// The score that it still lacks there.
    shortfall: f64,
}

impl Weighing {
    /// `None` if there are no plans.
    pub fn new(scenario: &Arc<Scenario>, plans: &[Plan], weight: f64) -> Option<Self> {
        let winner = front::winner(plans, &scenario.scales, weight)?;
        let mut weighing = Self {
            scenario: scenario.clone(),
            front: points(plans),
            weight,
            winner,
            hull: Vec::new(),
        };
        for next in 0..plans.len() {
            while let [.., left, middle] = weighing.hull[..]
                && weighing.dent(left, middle, next).shortfall > TOLERANCE
            {
                weighing.hull.pop();
            }
            weighing.hull.push(next);
        }
        Some(weighing)
    }

    fn score(&self, weight: f64, position: usize) -> f64 {
        let (cost, co2) = self.front[position];
        self.scenario.scales.score(weight, cost, co2)
    }

    fn dent(&self, left: usize, position: usize, right: usize) -> Dent {
        let (cheaper, greener) = (self.front[left], self.front[right]);
        let weight =
            self.scenario.scales.weight((greener.0 - cheaper.0).per(greener.1 - cheaper.1));
        Dent {
            position,
            weight,
            shortfall: self.score(weight, left) - self.score(weight, position),
        }
    }

    fn dents(&self) -> impl Iterator<Item = Dent> {
        self.hull.windows(2).flat_map(|ends| {
            (ends[0] + 1..ends[1]).map(|position| self.dent(ends[0], position, ends[1]))
        })
    }

    pub fn deepest_dent(&self) -> Option<Dent> {
        self.dents()
            .reduce(|deepest, next| if next.shortfall > deepest.shortfall { next } else { deepest })
    }

    pub fn sentence(&self) -> String {
        format!(
            "At a weight of {}, CO₂ is worth {}. The line of equal score, lowered from above, first \
             touches the plan that cuts {}.",
            rounded(self.weight),
            price(self.scenario.scales.carbon_price(self.weight), self.scenario.currency()),
            figures(&self.scenario, self.front[self.winner]),
        )
    }

    pub fn formula(&self) -> String {
        let (scales, currency) = (self.scenario.scales, self.scenario.currency());
        let (co2, cost) = (tonnes(scales.co2), money(scales.cost, currency));
        format!(
            "Score = {} × CO₂ / {co2} − {} × cost / {cost}",
            rounded(self.weight),
            rounded(1.0 - self.weight)
        )
    }

    /// Empty unless a score is below zero.
    pub fn score_note(&self) -> String {
        let is_negative = (0..self.front.len()).any(|plan| self.score(self.weight, plan) < 0.0);
        if is_negative { NEGATIVE_SCORES.into() } else { String::new() }
    }

    pub fn dent_in_words(&self) -> String {
        let Some(dent) = self.deepest_dent() else {
            return "This front has no dent: each of its plans wins for some weight. The port \
                example has dents."
                .into();
        };
        format!(
            "No plan beats the one that cuts {}, yet no weight picks it: the line always touches a \
             neighbour first. It comes nearest at a weight of {}. This is the deepest dent; dents hold {} of the {}.",
            figures(&self.scenario, self.front[dent.position]),
            rounded(dent.weight),
            number((self.front.len() - self.hull.len()) as f64),
            count(self.front.len(), "plan"),
        )
    }

    pub fn chart(&self, size: Size) -> Chart {
        let winner = self.front[self.winner];
        let mut chart = ParetoChart::new(self.scenario.currency())
            .with(SeriesStyle::Current, "", self.front.clone())
            .with(
                SeriesStyle::Winners,
                "Can win",
                self.hull.iter().map(|&corner| self.front[corner]).collect(),
            )
            .with(
                SeriesStyle::Noted,
                "In a dent",
                self.dents().map(|it| self.front[it.position]).collect(),
            )
            .with(SeriesStyle::Chosen, "", vec![winner])
            .equal_score(winner, self.scenario.scales.carbon_price(self.weight))
            .name(winner, "Winner");
        if let Some(dent) = self.deepest_dent().map(|dent| self.front[dent.position]) {
            chart = chart.name(dent, "Deepest dent");
        }
        chart.draw(size)
    }

    /// The scores of the winner, its neighbours and the deepest dent.
    pub fn table(&self) -> DataTable {
        let corner = self.hull.partition_point(|&position| position < self.winner);
        let mut rows = self.hull[corner.saturating_sub(NEIGHBOURS)..].to_vec();
        rows.truncate(corner.min(NEIGHBOURS) + 1 + NEIGHBOURS);
        let dent = self.deepest_dent().map(|dent| dent.position);
        if let Some(dent) = dent {
            rows.insert(rows.partition_point(|&position| position < dent), dent);
        }
        let title = |&position: &usize| match position {
            _ if position == self.winner => "Winner".into(),
            _ if Some(position) == dent => "Dent".into(),
            _ => format!("Plan {}", position + 1),
        };
        let shown = || rows.iter().map(|&position| self.front[position]);
        DataTable::default()
            .words("Plan", rows.iter().map(title).collect())
            .amounts(
                "Cost",
                self.scenario.currency(),
                shown().map(|point| Some(point.0.0)).collect(),
            )
            .amounts("CO₂ cut", "t", shown().map(|point| Some(point.1.0)).collect())
            .figures(
                "Score",
                rows.iter().map(|&row| score_text(self.score(self.weight, row))).collect(),
            )
    }
}

fn rounded(weight: f64) -> String {
    number((weight * 1e3).round() / 1e3)
}

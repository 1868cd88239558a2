//! The class's own order, set against what the algorithm found.

use std::sync::Arc;

use super::{figures, has_choice};
use crate::charts::{Chart, CostAndCo2, ParetoChart, SeriesStyle, Size, points};
use crate::check;
use crate::model::{Plan, Scenario, Status};
use crate::solver::Method;
use crate::solver::paper::Gene;

pub struct Attempt {
    scenario: Arc<Scenario>,
    /// The plan's figures, or the first rule that it breaks.
    outcome: Result<CostAndCo2, String>,
    /// The algorithm's plans, once it has finished.
    rivals: Option<Vec<Plan>>,
}

impl Attempt {
    pub fn new(scenario: &Arc<Scenario>, plan: &Plan, rivals: Option<Vec<Plan>>) -> Self {
        let fault = check::faults(scenario, plan).into_iter().next();
        let outcome = fault.map_or(Ok((plan.cost, plan.co2)), |fault| Err(fault.detail));
        Self { scenario: scenario.clone(), outcome, rivals }
    }

    /// The algorithm to beat. Where projects are optional, the paper's weights often build little
    /// or nothing, which would be no contest.
    pub fn opponent(scenario: &Scenario) -> Method {
        if has_choice(scenario) { Method::Nsga2 } else { Method::WeightSets }
    }

    /// Every project that is not excluded: those of `order` first and wanted, and then the rest.
    /// With no order, all are wanted as they are listed.
    pub fn genes(scenario: &Scenario, order: Option<&[u16]>) -> Vec<Gene> {
        let first = order.unwrap_or_default();
        let rest = (0..)
            .zip(&scenario.projects)
            .filter(|(index, project)| project.status != Status::Excluded && !first.contains(index))
            .map(|(project, _)| Gene { project, wanted: order.is_none() });
        first.iter().map(|&project| Gene { project, wanted: true }).chain(rest).collect()
    }

    /// Only a plan that keeps every rule has a place on the chart.
    pub fn point(&self) -> Option<CostAndCo2> {
        self.outcome.as_ref().ok().copied()
    }

    /// The algorithm's best for the same money, or failing that its cheapest.
    pub fn nearest_rival(&self) -> Option<&Plan> {
        let rivals = self.rivals.as_ref()?;
        let affordable =
            rivals.iter().rfind(|rival| self.point().is_none_or(|own| rival.cost <= own.0));
        affordable.or(rivals.first())
    }

    pub fn verdict(&self) -> String {
        let (cost, co2) = match &self.outcome {
            Ok(point) => *point,
            Err(fault) => return format!("This order breaks a rule: {fault}."),
        };
        let Some(rivals) = &self.rivals else {
            return format!(
                "Your plan cuts {}. The algorithm is still searching.",
                figures(&self.scenario, (cost, co2))
            );
        };
        let theirs = |rival: &Plan| figures(&self.scenario, (rival.cost, rival.co2));
        let as_good = rivals.iter().rfind(|rival| rival.cost <= cost && rival.co2 >= co2);
        let beaten = rivals.iter().find(|rival| rival.cost >= cost && rival.co2 <= co2);
        let verdict = match (as_good, beaten) {
            (Some(_), Some(_)) => "A draw: the algorithm found the same.".into(),
            (Some(rival), None) => format!("The algorithm wins, with {}.", theirs(rival)),
            (None, Some(rival)) => format!("You win: it beats the algorithm's {}.", theirs(rival)),
            (None, None) => "A new plan: none of the algorithm's plans beats it on both.".into(),
        };
        format!("Your plan cuts {}. {verdict}", figures(&self.scenario, (cost, co2)))
    }

    pub fn chart(&self, tries: &[CostAndCo2], size: Size) -> Chart {
        let earlier = tries.iter().copied().filter(|&tried| Some(tried) != self.point());
        let algorithm = format!("The algorithm ({})", Self::opponent(&self.scenario));
        let mut chart = ParetoChart::new(self.scenario.currency())
            .with(
                SeriesStyle::Current,
                &algorithm,
                points(self.rivals.as_deref().unwrap_or_default()),
            )
            .with(SeriesStyle::Cloud, "Earlier tries", earlier.collect());
        if let Some(point) = self.point() {
            chart = chart.with(SeriesStyle::Noted, "", vec![point]).name(point, "Your plan");
        }
        chart.draw(size)
    }
}

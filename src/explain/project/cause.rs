//! A cause in words, and what the three questions about a project share in finding theirs.

use serde::{Deserialize, Serialize};

use super::placement::{Breach, BrokenLimit, Placement};
use crate::explain::MarginalPrices;
use crate::explain::edit::with_unit;
use crate::model::words::{list, price, round_money, round_tonnes, tonnes};
use crate::model::{Money, Plan, Project, Scenario, ScenarioSpec, Tonnes};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ProjectCause {
    pub kind: CauseKind,
    pub sentence: String,
}

/// The command line's JSON names these, so no variant may be renamed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum CauseKind {
    /// The scenario requires or excludes the project.
    Status,
    Dates,
    Alternative,
    /// It needs another project, or another needs it.
    Link,
    Capacity,
    Money,
    /// A target or a CO₂ goal.
    Target,
    GrantDeadline,
    Overlap,
    TooDear,
    /// It is good value and it fits, but it would make the plan dearer.
    AddsCost,
    /// It cuts nothing, or nothing more.
    NoGain,
    WorthItsCost,
    /// A plan that does the opposite is as good or better.
    Nothing,
}

impl CauseKind {
    pub(super) fn because(self, sentence: impl Into<String>) -> ProjectCause {
        ProjectCause { kind: self, sentence: sentence.into() }
    }
}

impl ProjectCause {
    pub(super) fn and(mut self, more: Option<String>) -> Self {
        self.sentence.extend(more.map(|more| format!(" {more}")));
        self
    }
}

/// A project in the plan that it is asked about.
#[derive(Clone, Copy)]
pub struct ProjectInPlan<'a> {
    pub scenario: &'a Scenario,
    pub plan: &'a Plan,
    pub index: usize,
    pub prices: MarginalPrices,
}

impl<'a> ProjectInPlan<'a> {
    pub fn project(&self) -> &'a Project {
        &self.scenario.projects[self.index]
    }

    pub fn is_built(&self, project: usize) -> bool {
        self.plan.schedule.builds().any(|build| build.project == project)
    }

    /// The projects that link to this one.
    pub fn followers(&self, of: usize) -> Vec<usize> {
        let projects = &self.scenario.projects;
        let follows = |other: &usize| projects[*other].links.iter().any(|link| link.project == of);
        (0..projects.len()).filter(follows).collect()
    }

    pub fn names(&self, projects: &[usize]) -> String {
        let name = |&project: &usize| self.scenario.projects[project].name.as_str();
        list(&projects.iter().map(name).collect::<Vec<_>>(), 3)
    }

    pub fn sum(&self, amount: Money) -> String {
        round_money(amount, self.scenario.currency())
    }

    pub fn a_tonne(&self, amount: Money) -> String {
        price(amount, self.scenario.currency())
    }

    /// "in 2030", "from 2030 to 2032".
    pub fn period(&self, Placement { start, finish, .. }: &Placement) -> String {
        period_in_words(self.scenario, *start, *finish)
    }

    /// "cuts 900 t at 40 EUR a tonne", for a change of this size in a plan's net cost and cut.
    pub fn worth(&self, cost: Money, co2: Tonnes) -> String {
        let cut = match co2.0 {
            0.0 => "cuts nothing".into(),
            ..0.0 => format!("adds {}", round_tonnes(-co2)),
            _ => format!("cuts {}", round_tonnes(co2)),
        };
        if cost < Money::ZERO {
            format!("{cut}, with a net saving of {}", self.sum(-cost))
        } else if co2 > Tonnes::ZERO {
            format!("{cut} at {}", self.a_tonne(cost.per(co2)))
        } else {
            format!("{cut}, at a net cost of {}", self.sum(cost))
        }
    }

    /// The placements in place of `replaced` that there would be if the scenario were changed.
    pub fn placements_if(
        &self,
        replaced: &[usize],
        change: impl FnOnce(&mut ScenarioSpec),
    ) -> Vec<Placement> {
        let mut spec = self.scenario.spec.clone();
        change(&mut spec);
        let placements = |changed| Placement::all(&changed, self.plan, self.index, replaced);
        Scenario::new(spec).map(placements).unwrap_or_default()
    }

    /// The plan's projects that reduce this one's effect, or whose effect this one reduces.
    pub fn overlapping(&self) -> Vec<usize> {
        let reduces = |one: usize, other: usize| {
            let reducing = &self.scenario.projects[other].reduced_by;
            reducing.iter().any(|&(by, share)| by == one && share > 0.0)
        };
        let built = self.plan.schedule.builds().map(|build| build.project);
        built.filter(|&other| reduces(other, self.index) || reduces(self.index, other)).collect()
    }

    pub fn remove_overlaps(&self, spec: &mut ScenarioSpec) {
        spec.projects[self.index].reduced_by.clear();
        for other in &mut spec.projects {
            other.reduced_by.retain(|(id, _)| *id != self.project().id);
        }
    }

    /// What stands in the way of the placements that would improve the plan if a tonne were worth
    /// `price`. `None` if there are none, or if one of them fits. `when` is "in time" or "sooner".
    pub fn blocked(
        &self,
        placements: &[Placement],
        price: Money,
        when: &str,
    ) -> Option<ProjectCause> {
        let mut wanted: Vec<&Placement> =
            placements.iter().filter(|it| it.pays_at(price)).collect();
        if wanted.iter().any(|placement| placement.fits()) {
            return None;
        }
        if wanted.iter().any(|placement| placement.follows_its_predecessors()) {
            wanted.retain(|placement| placement.follows_its_predecessors());
        }
        let first = *wanted.first()?;
        let is_shared =
            |limit: &BrokenLimit| wanted.iter().all(|it| it.breach_of(*limit).is_some());
        let Some(limit) = first.breaches.iter().map(|it| it.limit).find(is_shared) else {
            return Some(self.blocked_by_turns(&wanted, when));
        };
        let each = wanted.iter().filter_map(|&it| Some((it, it.breach_of(limit)?)));
        let (nearest, breach) = each.min_by(|a, b| a.1.excess.total_cmp(&b.1.excess))?;
        Some(self.breach_in_words(nearest, breach, when))
    }

    /// Where some years lack one thing, and the others another.
    fn blocked_by_turns(&self, placements: &[&Placement], when: &str) -> ProjectCause {
        let mut limits: Vec<String> = Vec::new();
        for placement in placements {
            let name = self.limit_name(placement.breaches[0].limit);
            if !limits.contains(&name) {
                limits.push(name);
            }
        }
        kind_of(placements[0].breaches[0].limit).because(format!(
            "There is no room for it {when}: whatever its years, it runs into {}.",
            limits.join(" or ")
        ))
    }

    pub fn limit_name(&self, limit: BrokenLimit) -> String {
        match limit {
            BrokenLimit::Predecessor(other) => format!("the wait for {}", self.names(&[other])),
            BrokenLimit::Capacity(index) => {
                format!("the limit “{}”", self.scenario.capacities[index].name)
            }
            BrokenLimit::TotalBudget => "the total budget".into(),
            BrokenLimit::YearlyBudgets => "the yearly budgets".into(),
            BrokenLimit::YearlyCut if has_binding_target(self.scenario) => "the target".into(),
            BrokenLimit::YearlyCut | BrokenLimit::TotalGoal => "the CO₂ goal".into(),
        }
    }

    pub fn breach_in_words(
        &self,
        placement: &Placement,
        breach: Breach,
        when: &str,
    ) -> ProjectCause {
        let Breach { limit, year, excess } = breach;
        let (name, period) = (self.limit_name(limit), self.period(placement));
        let year = self.scenario.year_name(year);
        kind_of(limit).because(match limit {
            BrokenLimit::Predecessor(other) => {
                format!("It has to wait for {}, which is finished in {year}.", self.names(&[other]))
            }
            BrokenLimit::Capacity(index) => format!(
                "There is no room for it {when} within {name}: built {period}, it would go {} over in {year}.",
                with_unit(excess, &self.scenario.capacities[index].unit)
            ),
            BrokenLimit::TotalBudget | BrokenLimit::YearlyBudgets => format!(
                "There is no money for it {when}: built {period}, it would leave {name} {} short.",
                self.sum(Money(excess))
            ),
            BrokenLimit::YearlyCut | BrokenLimit::TotalGoal => format!(
                "Built {period}, it would make the plan miss {name}, by {} in {year}.",
                tonnes(Tonnes(excess))
            ),
        })
    }
}

pub fn kind_of(limit: BrokenLimit) -> CauseKind {
    match limit {
        BrokenLimit::Predecessor(_) => CauseKind::Link,
        BrokenLimit::Capacity(_) => CauseKind::Capacity,
        BrokenLimit::TotalBudget | BrokenLimit::YearlyBudgets => CauseKind::Money,
        BrokenLimit::YearlyCut | BrokenLimit::TotalGoal => CauseKind::Target,
    }
}

/// The placement whose tonnes cost least, or if none gains any, the one that loses the fewest.
pub fn best_value<'a>(
    placements: impl IntoIterator<Item = &'a Placement>,
) -> Option<&'a Placement> {
    let rank = |it: &Placement| [it.price().0, -it.co2.0, it.cost.0];
    placements.into_iter().reduce(|best, next| if rank(next) < rank(best) { next } else { best })
}

/// The best of the placements that fit, and that would improve the plan at this price a tonne.
pub fn best_that_pays(placements: &[Placement], price: Money) -> Option<&Placement> {
    best_value(placements.iter().filter(|it| it.fits() && it.pays_at(price)))
}

/// "in 2030", "from 2030 to 2032".
pub fn period_in_words(scenario: &Scenario, start: usize, finish: usize) -> String {
    let [from, to] = [start, finish].map(|year| scenario.year_name(year));
    if start == finish { format!("in {from}") } else { format!("from {from} to {to}") }
}

fn has_binding_target(scenario: &Scenario) -> bool {
    scenario.spec.targets.iter().any(|target| target.binding)
}

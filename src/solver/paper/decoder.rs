//! The paper's decoder: an order of the projects in, a schedule out.
//!
//! Projects take turns, highest first, each once its predecessors have had theirs. Each gets the
//! earliest start and then the shortest period that the money left, and the capacities for building,
//! allow. This is the hot loop of all three methods, so every buffer is kept from one order to the next.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::Arc;

use super::budget::RemainingBudget;
use crate::model::{Build, Plan, Scenario, Schedule, limits};
use crate::solver::table::{BuildWindow, ProjectTable};

pub struct Decoder {
    scenario: Arc<Scenario>,
    pub(super) tables: Vec<ProjectTable>,
    followers: Vec<Vec<usize>>,
    /// For each project, the `one_of` groups that it is in.
    groups: Vec<Vec<usize>>,
    budget: RemainingBudget,
    states: Vec<TurnState>,
    /// For each group, the member that is built.
    chosen: Vec<Option<usize>>,
    /// Positions in the order of projects that were passed over and may now have their turn.
    released: BinaryHeap<Reverse<usize>>,
    /// Once a project has waited for money, those below it start no sooner than it does.
    earliest_start: usize,
    schedule: Schedule,
}

/// Where a project stands in the order being decoded.
#[derive(Clone, Copy, PartialEq)]
enum TurnState {
    Unwanted,
    Waiting,
    PassedOver { position: usize },
    Built { finish: usize },
    LeftOut,
}

/// What one project's turn came to.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Turn<'a> {
    /// It could have started in `allowed`, money permitting.
    Built {
        build: Build<'a>,
        allowed: usize,
    },
    LeftOut {
        project: usize,
        why: LeftOut,
    },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum LeftOut {
    PredecessorUnbuilt(usize),
    AlternativeBuilt(usize),
    /// No window from this year on has the time, the money and the capacity.
    NoRoom {
        from: usize,
    },
}

impl Decoder {
    pub fn new(scenario: Arc<Scenario>) -> Self {
        let count = scenario.projects.len();
        let (mut followers, mut groups) = (vec![Vec::new(); count], vec![Vec::new(); count]);
        for (index, project) in scenario.projects.iter().enumerate() {
            project.links.iter().for_each(|link| followers[link.project].push(index));
        }
        for (index, group) in scenario.one_of.iter().enumerate() {
            group.iter().for_each(|&member| groups[member].push(index));
        }
        Self {
            tables: ProjectTable::all(&scenario),
            followers,
            groups,
            budget: RemainingBudget::new(&scenario),
            states: vec![TurnState::Unwanted; count],
            chosen: vec![None; scenario.one_of.len()],
            released: BinaryHeap::with_capacity(count),
            earliest_start: 0,
            schedule: Schedule::default(),
            scenario,
        }
    }

    pub(super) fn schedule(&self) -> &Schedule {
        &self.schedule
    }

    pub fn decode(&mut self, order: &[u16]) -> &Schedule {
        self.decode_aloud(order, |_| {})
    }

    /// The plan of an order, whether or not it keeps the statuses and the goals.
    pub fn plan(&mut self, order: &[u16]) -> Plan {
        let schedule = self.decode(order).clone();
        Plan { order: Some(order.to_vec()), ..Plan::new(&self.scenario, schedule) }
    }

    /// Decodes, and tells `listen` of each turn.
    pub fn decode_aloud(&mut self, order: &[u16], mut listen: impl FnMut(Turn)) -> &Schedule {
        self.budget.reset(&self.scenario);
        self.states.fill(TurnState::Unwanted);
        self.chosen.fill(None);
        self.earliest_start = 0;
        self.schedule.clear();
        order.iter().for_each(|&project| self.states[usize::from(project)] = TurnState::Waiting);

        for (position, &project) in order.iter().enumerate() {
            if !self.is_ready(project.into()) {
                self.states[usize::from(project)] = TurnState::PassedOver { position };
                continue;
            }
            self.take_turn(project.into(), &mut listen);
            while let Some(Reverse(position)) = self.released.pop() {
                self.take_turn(order[position].into(), &mut listen);
            }
        }
        &self.schedule
    }

    fn is_ready(&self, project: usize) -> bool {
        let waits = |place| matches!(place, TurnState::Waiting | TurnState::PassedOver { .. });
        !self.scenario.projects[project].links.iter().any(|link| waits(self.states[link.project]))
    }

    fn take_turn(&mut self, project: usize, listen: &mut impl FnMut(Turn)) {
        let placed =
            self.allowed_start(project).and_then(|allowed| self.place(project, allowed, listen));
        self.states[project] = placed.unwrap_or_else(|why| {
            listen(Turn::LeftOut { project, why });
            TurnState::LeftOut
        });
        for &follower in &self.followers[project] {
            if let TurnState::PassedOver { position } = self.states[follower]
                && self.is_ready(follower)
            {
                self.released.push(Reverse(position));
            }
        }
    }

    /// The first year that its window, its links and the projects above it allow.
    fn allowed_start(&self, index: usize) -> Result<usize, LeftOut> {
        let project = &self.scenario.projects[index];
        let mut allowed = self.earliest_start.max(project.starts.start);
        for link in &project.links {
            let TurnState::Built { finish } = self.states[link.project] else {
                return Err(LeftOut::PredecessorUnbuilt(link.project));
            };
            allowed = allowed.max(finish + link.lag);
        }
        match self.groups[index].iter().find_map(|&group| self.chosen[group]) {
            Some(rival) => Err(LeftOut::AlternativeBuilt(rival)),
            None => Ok(allowed),
        }
    }

    fn place(
        &mut self,
        index: usize,
        allowed: usize,
        listen: &mut impl FnMut(Turn),
    ) -> Result<TurnState, LeftOut> {
        let (scenario, project) = (&*self.scenario, &self.scenario.projects[index]);
        let table = &self.tables[index];
        let mut buffer = [0.0; limits::BUDGET_YEARS];
        // One that waits only for a capacity holds nobody back, like one that waits for a link.
        let mut first_with_capacity = None;
        for start in allowed..project.starts.end {
            for duration in project.durations(start) {
                let (window, ratios) =
                    (BuildWindow::lasting(start, duration), &mut buffer[..duration]);
                if !self.budget.has_capacity(table, window) {
                    break;
                }
                let allowed = *first_with_capacity.get_or_insert(start);
                if !self.budget.fill(scenario, table, window, ratios) {
                    continue;
                }
                self.budget.spend(scenario, table, window, ratios);
                self.schedule.push(index, start, ratios);
                self.groups[index].iter().for_each(|&group| self.chosen[group] = Some(index));
                if start > allowed {
                    self.earliest_start = start;
                }
                let build = Build { project: index, start, ratios };
                listen(Turn::Built { build, allowed });
                return Ok(TurnState::Built { finish: build.finish() });
            }
        }
        Err(LeftOut::NoRoom { from: allowed })
    }
}

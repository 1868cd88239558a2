//! An order of the projects as the decoder takes it, turn by turn.

use std::sync::Arc;

use crate::charts::{Gantt, GanttPanel};
use crate::model::words::{count, list, money, percent};
use crate::model::{Build, Link, Money, Plan, Scenario, Schedule, UsedWhile, years_of};
use crate::solver::paper::{Decoder, Gene, LeftOut, Turn};

/// The most turns that fit on a projector's screen at once.
const ROWS: usize = 8;

pub struct Decoding {
    scenario: Arc<Scenario>,
    order: Vec<u16>,
    turns: Vec<TakenTurn>,
    /// Its builds are in the order of their turns.
    pub plan: Plan,
}

struct TakenTurn {
    project: usize,
    /// If it is built: the first year that it could have started in, money permitting.
    outcome: Result<usize, LeftOut>,
}

impl Decoding {
    pub fn new(scenario: &Arc<Scenario>, genes: &[Gene]) -> Self {
        let order: Vec<u16> =
            genes.iter().filter(|gene| gene.wanted).map(|gene| gene.project).collect();
        let mut turns = Vec::new();
        let listen = |turn: Turn| {
            turns.push(match turn {
                Turn::Built { build, allowed } => {
                    TakenTurn { project: build.project, outcome: Ok(allowed) }
                }
                Turn::LeftOut { project, why } => TakenTurn { project, outcome: Err(why) },
            });
        };
        let schedule = Decoder::new(scenario.clone()).decode_aloud(&order, listen).clone();
        Self { plan: Plan::new(scenario, schedule), scenario: scenario.clone(), order, turns }
    }

    /// Step 0 is before the first turn, and this one is after the last.
    pub fn last_step(&self) -> usize {
        self.turns.len()
    }

    /// Whose turn this step is.
    pub fn project(&self, step: usize) -> Option<usize> {
        Some(self.turns.get(step.checked_sub(1)?)?.project)
    }

    /// The construction ratios so far, as HTML, for the turns around this one.
    pub fn table(&self, step: usize) -> String {
        let (scenario, schedule) = (&*self.scenario, self.built_by(step));
        let turns = self.turns.iter().skip(step.saturating_sub(ROWS)).take(ROWS);
        let row = |turn: &TakenTurn| {
            (&scenario.projects[turn.project], self.project(step) == Some(turn.project))
        };
        let (panels, rows) = (vec![GanttPanel::new(scenario, &schedule)], turns.map(row).collect());
        Gantt { panels, rows, detailed: true }.html("Construction ratios so far")
    }

    pub fn sentence(&self, step: usize) -> String {
        let Some(turn) = step.checked_sub(1).and_then(|index| self.turns.get(index)) else {
            return "The projects take turns from the top. Each gets the earliest start, and then the \
                shortest period, that the money left allows."
                .into();
        };
        let schedule = self.built_by(step);
        let story = match (turn.outcome, schedule.builds().last()) {
            (Ok(allowed), Some(build)) => {
                self.delay(step, build, allowed) + &self.spending(build, &schedule)
            }
            (Err(why), _) => self.refusal(turn.project, why),
            (Ok(_), None) => unreachable!("a turn that builds adds to the schedule"),
        };
        self.passed_over(turn.project).unwrap_or_default() + &story
    }

    fn built_by(&self, step: usize) -> Schedule {
        let built = self.turns.iter().take(step).filter(|turn| turn.outcome.is_ok()).count();
        self.plan.schedule.builds().take(built).collect()
    }

    fn passed_over(&self, project: usize) -> Option<String> {
        let rank = |project: usize| self.order.iter().position(|&p| usize::from(p) == project);
        let links = self.scenario.projects[project].links.iter();
        let below = links.map(|link| link.project).find(|&other| rank(other) > rank(project))?;
        Some(format!("This turn was put off until {} had had its own. ", self.name(below)))
    }

    /// Names the project, and says why it does not start in the first year.
    fn delay(&self, step: usize, build: Build, allowed: usize) -> String {
        let project = &self.scenario.projects[build.project];
        let opening =
            format!("{} costs {}. ", project.name, self.money(build.capital(&self.scenario)));
        let earlier = self.built_by(step - 1);
        let follows = earlier.builds().find(|before| {
            let holds = |link: &Link| {
                link.project == before.project && before.finish() + link.lag == allowed
            };
            project.links.iter().any(holds)
        });
        let mut allowances = self.turns.iter().filter_map(|turn| turn.outcome.ok());
        let waited = earlier
            .builds()
            .find(|before| allowances.next() < Some(before.start) && before.start == allowed);
        let room = self.and_capacity(build.project);
        let (from, start) = (self.year(allowed), self.year(build.start));
        let reason = if build.start > allowed {
            format!(
                "The money{room} left allows no start in {from}, so it waits until {start}, and nothing \
                 below it may start sooner. "
            )
        } else if allowed == 0 {
            String::new()
        } else if let Some(before) = follows {
            format!("It has to follow {}, so it starts in {start}. ", self.name(before.project))
        } else if let Some(before) = waited {
            format!(
                "It may not start before {}, which waited for money. ",
                self.name(before.project)
            )
        } else {
            format!("Its own dates allow no start before {start}. ")
        };
        opening + &reason
    }

    fn spending(&self, build: Build, schedule: &Schedule) -> String {
        let share = |(year, ratio)| format!("{} in {}", percent(ratio), self.year(year));
        let shares: Vec<String> = build.years().map(share).collect();
        let last = years_of(&self.scenario, schedule)[build.finish()];
        let left = match self.scenario.scales.tidy(last.available - last.spent, last.cut).0 {
            left if left > Money::ZERO => self.money(left),
            _ => "nothing".into(),
        };
        let year = self.year(build.finish());
        format!("It builds {}, which leaves {left} for {year}.", list(&shares, 4))
    }

    fn refusal(&self, project: usize, why: LeftOut) -> String {
        let reason = match why {
            LeftOut::PredecessorUnbuilt(other) => {
                format!("it needs {}, which is not built", self.name(other))
            }
            LeftOut::AlternativeBuilt(other) => {
                format!("its alternative, {}, is built already", self.name(other))
            }
            LeftOut::NoRoom { from } if from >= self.scenario.years() => {
                "it could start only after the last budget year".into()
            }
            LeftOut::NoRoom { from } => format!(
                "from {} on, no period of up to {} has both the time and the money{}",
                self.year(from),
                count(self.scenario.projects[project].max_years, "year"),
                self.and_capacity(project),
            ),
        };
        format!("{} is left out: {reason}.", self.name(project))
    }

    /// What else than money can hold this project back in the decoder.
    fn and_capacity(&self, project: usize) -> &'static str {
        let while_built = |&(capacity, _): &(usize, f64)| {
            self.scenario.capacities[capacity].used_while == UsedWhile::Building
        };
        if self.scenario.projects[project].uses.iter().any(while_built) {
            " or capacity"
        } else {
            ""
        }
    }

    fn name(&self, project: usize) -> &str {
        &self.scenario.projects[project].name
    }

    fn year(&self, year: usize) -> String {
        self.scenario.year_name(year)
    }

    fn money(&self, amount: Money) -> String {
        money(amount, self.scenario.currency())
    }
}

//! What changes from one plan to another. Their scenarios may differ: projects are matched by id.

use std::fmt;

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use crate::model::words::{count, list, number, round_money, tonnes};
use crate::model::{Build, Money, Plan, Scenario, ScenarioSpec, Tonnes};

/// The second plan less the first.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Difference {
    pub invested: Money,
    /// In the net cost.
    pub cost: Money,
    pub co2: Tonnes,
    /// By kind, and within a kind the largest change in CO2 first.
    pub changes: Vec<Change>,
}

/// One project that the two plans treat differently.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Change {
    pub id: String,
    pub name: String,
    pub kind: ChangeKind,
    pub before: Option<BuildPeriod>,
    pub after: Option<BuildPeriod>,
    /// In what the project cuts, before overlaps.
    co2: Tonnes,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum ChangeKind {
    Dropped,
    Added,
    /// It has another number of units.
    Resized,
    /// It starts or finishes in another year.
    Moved,
    /// It is built in the same years, in other shares.
    Respread,
}

/// The labels of the first and last year of a build, and its units. Shown as "2028–2030".
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct BuildPeriod {
    pub start: i32,
    pub finish: i32,
    pub units: u32,
}

/// A build, and the scenario that gives it meaning.
type Built<'a> = (&'a Scenario, Build<'a>);

/// Shares that differ by less would look the same in a table.
const SAME_SHARE: f64 = 5e-4;

impl Difference {
    pub fn between(before: (&Scenario, &Plan), after: (&Scenario, &Plan)) -> Self {
        let mut unmatched: FxHashMap<&str, Built> = builds(before).collect();
        let mut changes: Vec<Change> = builds(after)
            .filter_map(|(id, built)| Change::between(unmatched.remove(id), Some(built)))
            .collect();
        let dropped = builds(before).filter(|(id, _)| unmatched.contains_key(id));
        changes.extend(dropped.filter_map(|(_, built)| Change::between(Some(built), None)));
        changes.sort_by(|a, b| a.kind.cmp(&b.kind).then(b.co2.0.abs().total_cmp(&a.co2.0.abs())));
        let (cost, co2) =
            after.0.scales.tidy(after.1.cost - before.1.cost, after.1.co2 - before.1.co2);
        let invested = |(scenario, plan): (&Scenario, &Plan)| -> Money {
            plan.schedule.builds().map(|build| build.capital(scenario)).sum()
        };
        let (invested, _) = after.0.scales.tidy(invested(after) - invested(before), co2);
        Self { invested, cost, co2, changes }
    }

    /// "2,100 t less, for 3.2 M CNY less; Shore power slips to 2030". `spec` is the second plan's.
    pub fn line(&self, spec: &ScenarioSpec) -> String {
        let mut clauses = self.clauses(spec);
        if clauses.is_empty() && (self.cost, self.co2) == (Money::ZERO, Tonnes::ZERO) {
            return "The same plan".into();
        }
        clauses.insert(0, self.figures(spec));
        super::capitalised(&clauses.join("; "))
    }

    /// "2,100 t less, for 3.2 M CNY less". Where the net cost changes by another amount than what is
    /// invested, both are named.
    pub fn figures(&self, spec: &ScenarioSpec) -> String {
        let [co2, invested] = self.amounts(spec);
        let co2 = co2.unwrap_or("the same cut".into());
        match (invested, self.net_cost(spec)) {
            (Some(invested), Some(net)) => format!("{co2}, for {invested} invested and {net}"),
            (None, Some(net)) => format!("{co2}, for the same investment and {net}"),
            (invested, None) => {
                format!("{co2}, for {}", invested.unwrap_or("the same cost".into()))
            }
        }
    }

    /// "cuts 2,100 t less and costs the same", likewise.
    pub(super) fn cut_and_cost(&self, spec: &ScenarioSpec) -> String {
        let [co2, invested] = self.amounts(spec).map(|amount| amount.unwrap_or("the same".into()));
        match self.net_cost(spec) {
            Some(net) => format!("cuts {co2} and invests {invested}, at {net}"),
            None => format!("cuts {co2} and costs {invested}"),
        }
    }

    /// The clause of a sentence about a plan whose net cost is no higher. Where the money would take two
    /// figures to tell, it gives only the cut, unless that is the same.
    pub(super) fn within_net_cost(&self, spec: &ScenarioSpec) -> String {
        match self.amounts(spec) {
            [Some(co2), _] if self.net_cost(spec).is_some() => format!("cuts {co2}"),
            _ => self.cut_and_cost(spec),
        }
    }

    /// The changes in the cut and in what is invested. `None` is no change.
    fn amounts(&self, spec: &ScenarioSpec) -> [Option<String>; 2] {
        let invested = round_money(self.invested.abs(), &spec.currency);
        [(self.co2.0, tonnes(self.co2.abs())), (self.invested.0, invested)].map(|(change, size)| {
            (change != 0.0).then(|| size + if change < 0.0 { " less" } else { " more" })
        })
    }

    /// "a net cost 117,000 EUR higher". `None` if it would only repeat the change in what is invested.
    fn net_cost(&self, spec: &ScenarioSpec) -> Option<String> {
        let sum = |amount| round_money(amount, &spec.currency);
        (sum(self.cost) != sum(self.invested)).then(|| match self.cost.0 {
            0.0 => "the same net cost".into(),
            ..0.0 => format!("a net cost {} lower", sum(-self.cost)),
            _ => format!("a net cost {} higher", sum(self.cost)),
        })
    }

    /// "That plan drops Cranes; Solar slips to 2029.", if any project changes.
    pub(super) fn sentence(&self, spec: &ScenarioSpec) -> Option<String> {
        let subject =
            if self.changes.first()?.kind <= ChangeKind::Added { "That plan " } else { "" };
        Some(format!("{subject}{}.", self.clauses(spec).join("; ")))
    }

    /// The changes that matter most, and a count of the rest.
    fn clauses(&self, spec: &ScenarioSpec) -> Vec<String> {
        let mut clauses = Vec::new();
        let mut rest = self.changes.as_slice();
        for (kind, verb) in [(ChangeKind::Dropped, "drops"), (ChangeKind::Added, "adds")] {
            let alike;
            (alike, rest) = rest.split_at(rest.partition_point(|change| change.kind == kind));
            let names: Vec<&str> = alike.iter().map(|change| change.name.as_str()).collect();
            clauses.extend((!names.is_empty()).then(|| format!("{verb} {}", list(&names, 3))));
        }
        let (told, untold) = rest.split_at(rest.len().min(2 - clauses.len()));
        clauses.extend(told.iter().map(|change| format!("{} {}", change.name, change.what(spec))));
        if !untold.is_empty() {
            let verb = if untold.len() == 1 { "shifts" } else { "shift" };
            clauses.push(format!("{} {verb}", count(untold.len(), "other project")));
        }
        clauses
    }
}

fn builds<'a>(
    (scenario, plan): (&'a Scenario, &'a Plan),
) -> impl Iterator<Item = (&'a str, Built<'a>)> {
    let id = |build: Build| scenario.projects[build.project].id.as_str();
    plan.schedule.builds().map(move |build| (id(build), (scenario, build)))
}

impl Change {
    fn between(old: Option<Built>, new: Option<Built>) -> Option<Self> {
        let (before, after) = (old.map(BuildPeriod::of), new.map(BuildPeriod::of));
        let kind = match (before, after) {
            (_, None) => ChangeKind::Dropped,
            (None, _) => ChangeKind::Added,
            (Some(before), Some(after)) if before.units != after.units => ChangeKind::Resized,
            _ if before != after => ChangeKind::Moved,
            _ => {
                let mut shares = old?.1.ratios.iter().zip(new?.1.ratios);
                shares.any(|(a, b)| (a - b).abs() > SAME_SHARE).then_some(ChangeKind::Respread)?
            }
        };
        let [was, is] =
            [old, new].map(|built| built.map(|(s, build)| build.worth(s).1).unwrap_or_default());
        let (scenario, build) = new.or(old)?;
        let project = &scenario.projects[build.project];
        let (id, name) = (project.id.clone(), project.name.clone());
        Some(Self { id, name, kind, before, after, co2: is - was })
    }

    /// What happens to the project, to follow its name: "slips to 2030".
    pub fn what(&self, spec: &ScenarioSpec) -> String {
        let year = |label| spec.label_in_words(label);
        let (before, after) = match (self.before, self.after) {
            (_, None) => return "is dropped".into(),
            (None, Some(after)) => return format!("is added in {}", year(after.start)),
            (Some(before), Some(after)) => (before, after),
        };
        if before.units != after.units {
            let units = count(after.units as usize, "unit");
            format!("has {units} in place of {}", number(before.units.into()))
        } else if after.start > before.start {
            format!("slips to {}", year(after.start))
        } else if after.start < before.start {
            format!("comes forward to {}", year(after.start))
        } else if after.finish != before.finish {
            let when = if after.finish > before.finish { "later" } else { "sooner" };
            format!("finishes {when}, in {}", year(after.finish))
        } else {
            "is spread differently".into()
        }
    }
}

impl BuildPeriod {
    fn of((scenario, build): Built) -> Self {
        Self {
            start: scenario.year_label(build.start),
            finish: scenario.year_label(build.finish()),
            units: scenario.projects[build.project].units,
        }
    }
}

impl fmt::Display for BuildPeriod {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Self { start, finish, .. } if start == finish => write!(f, "{start}"),
            Self { start, finish, .. } => write!(f, "{start}–{finish}"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::scenario;

    /// Each project costs 10 and cuts 1 t a year; those with a start are built in that year.
    fn planned(projects: &[(&str, Option<usize>)]) -> (Scenario, Plan) {
        let listed = |id| serde_json::json!({"id": id, "unit_cost": 10, "unit_co2": 1});
        let s = scenario(&serde_json::json!({"format": 1, "first_year": 2027,
            "annual_budget": [99, 99, 99, 99],
            "projects": projects.iter().map(|p| listed(p.0)).collect::<Vec<_>>()}));
        let builds = (projects.iter().enumerate())
            .filter_map(|(project, p)| Some(Build { project, start: p.1?, ratios: &[1.0] }));
        let plan = Plan::new(&s, builds.collect());
        (s, plan)
    }

    #[test]
    fn projects_are_matched_by_id_across_scenarios() {
        let (s, before) = planned(&[("Solar", Some(0)), ("Cranes", Some(0)), ("Lamps", Some(1))]);
        let (t, after) = planned(&[("Lamps", Some(1)), ("Solar", Some(2)), ("Cranes", None)]);
        let difference = Difference::between((&s, &before), (&t, &after));
        let rows: Vec<_> = difference.changes.iter().map(|c| (&*c.id, c.co2.0)).collect();
        assert_eq!(rows, [("Cranes", -3.0), ("Solar", -2.0)]);
        assert_eq!(
            difference.line(&t.spec),
            "5 t less, for 10 less; drops Cranes; Solar slips to 2029"
        );
    }

    #[test]
    fn a_plan_that_invests_less_and_loses_savings_names_its_net_cost() {
        let s = scenario(
            &serde_json::json!({"format": 1, "annual_budget": [10], "horizon_years": 3,
            "projects": [{"id": "Solar", "unit_cost": 10, "unit_co2": 1, "unit_annual_saving": 8}]}),
        );
        let solar = [Build { project: 0, start: 0, ratios: &[1.0] }].into_iter().collect();
        let [with, without] = [solar, Default::default()].map(|schedule| Plan::new(&s, schedule));
        assert_eq!(
            Difference::between((&s, &with), (&s, &without)).figures(&s.spec),
            "2 t less, for 10 less invested and a net cost 6 higher"
        );
    }

    #[test]
    fn a_plan_does_not_differ_from_itself() {
        let (s, plan) = planned(&[("Solar", Some(0))]);
        assert_eq!(Difference::between((&s, &plan), (&s, &plan)).line(&s.spec), "The same plan");
    }
}

//! Two plans against each other, as a sentence, a chart and tables.

use crate::charts::{Chart, DataTable, Gantt, GanttPanel, ParetoChart, SeriesStyle, Size, points};
use crate::explain::{BuildPeriod, Change, Difference};
use crate::model::words::{money, number, tonnes};
use crate::model::{Money, Project, Tonnes};
use crate::ui::kit::Shared;
use crate::ui::state::Chosen;

pub struct Comparison {
    a: Shared<Chosen>,
    b: Shared<Chosen>,
    difference: Difference,
}

/// The front and the plan of each side that has them.
pub fn chart(sides: &[Option<Shared<Chosen>>; 2], width: u32) -> Option<Chart> {
    let currencies: Vec<&str> =
        sides.iter().flatten().map(|side| side.scenario().currency()).collect();
    let currency = if currencies.first()? == currencies.last()? { currencies[0] } else { "" };
    let point = |side: &Chosen| (side.plan.cost, side.plan.co2);
    let (is_one_front, is_one_point) = match sides {
        [Some(a), Some(b)] => (a.solved == b.solved, point(a) == point(b)),
        _ => (false, false),
    };
    let mut chart = ParetoChart::new(currency);
    for (side, (name, look)) in
        sides.iter().zip([("A", SeriesStyle::Current), ("B", SeriesStyle::Second)])
    {
        let Some(side) = side else { continue };
        let front = points(&side.solved.solution.plans);
        chart = match (is_one_front, look) {
            (false, _) => chart.with(look, &format!("Plans of {name}"), front),
            (true, SeriesStyle::Current) => chart.with(look, "Plans", front),
            (true, _) => chart,
        };
        chart = chart.with(SeriesStyle::Chosen, "", vec![point(side)]);
        chart = match (is_one_point, look) {
            (false, _) => chart.name(point(side), name),
            (true, SeriesStyle::Current) => chart.name(point(side), "A and B"),
            (true, _) => chart,
        };
    }
    Some(chart.draw(Size { width, height: 290 }))
}

impl Comparison {
    pub fn new(a: Shared<Chosen>, b: Shared<Chosen>) -> Self {
        let difference = Difference::between((a.scenario(), &a.plan), (b.scenario(), &b.plan));
        Self { a, b, difference }
    }

    /// The currency, if both sides count in the same.
    fn currency(&self) -> Option<&str> {
        Some(self.a.scenario().currency())
            .filter(|&currency| currency == self.b.scenario().currency())
    }

    pub fn headline(&self) -> String {
        let co2 = self.difference.co2;
        match self.currency() {
            Some(_) => format!("B against A: {}", self.difference.figures(&self.b.scenario().spec)),
            None => format!(
                "B against A: {} {}",
                tonnes(co2.abs()),
                if co2.0 < 0.0 { "less" } else { "more" }
            ),
        }
    }

    /// What keeps the two from being like for like.
    pub fn caveat(&self) -> String {
        let [a, b] = [&self.a, &self.b].map(|side| side.scenario());
        let caveats = [
            (self.currency().is_none(), "The currencies differ, and nothing is converted."),
            (
                a.horizon() != b.horizon(),
                "CO₂ and savings are counted over different numbers of years.",
            ),
            (a.spec.discount_rate != b.spec.discount_rate, "The discount rates differ."),
        ];
        caveats
            .iter()
            .filter(|caveat| caveat.0)
            .map(|caveat| caveat.1)
            .collect::<Vec<_>>()
            .join(" ")
    }

    pub fn totals(&self) -> String {
        let [a, b] = [&self.a, &self.b].map(|side| Totals::of(side));
        let change = Totals {
            cost: self.difference.cost,
            co2: self.difference.co2,
            spent: self.b.scenario().scales.tidy(b.spent - a.spent, Tonnes::ZERO).0,
            projects: b.projects - a.projects,
        };
        let signed = |cell: String| {
            if cell.starts_with('-') || cell.split(' ').next() == Some("0") {
                cell
            } else {
                format!("+{cell}")
            }
        };
        let mut changes: Vec<String> =
            change.cells(self.currency().unwrap_or_default()).into_iter().map(signed).collect();
        if self.currency().is_none() {
            changes[..2].fill("–".into());
        }
        DataTable::default()
            .words("Totals", ["Cost", "Spent", "CO₂ cut", "Projects"].map(String::from).to_vec())
            .figures("A", a.cells(self.a.scenario().currency()))
            .figures("B", b.cells(self.b.scenario().currency()))
            .figures("Change", changes)
            .html("The totals of A and B")
    }

    pub fn changes(&self) -> String {
        let changes = &self.difference.changes;
        if changes.is_empty() {
            return "<p>Both build the same projects, in the same years and shares.</p>".into();
        }
        let column = |cell: &dyn Fn(&Change) -> String| changes.iter().map(cell).collect();
        let years = |span: Option<BuildPeriod>| span.map_or("–".into(), |span| span.to_string());
        let mut table = DataTable::default()
            .words("Project", column(&|change| change.name.clone()))
            .words("What happens in B", column(&|change| change.what(&self.b.scenario().spec)))
            .figures("Built in A", column(&|change| years(change.before)))
            .figures("Built in B", column(&|change| years(change.after)));
        if let Some(currency) = self.currency() {
            table = table.amounts(
                "Change in cost",
                currency,
                changes.iter().map(|c| Some(c.cost.0)).collect(),
            );
        }
        table
            .amounts("Change in cut", "t", changes.iter().map(|c| Some(c.co2.0)).collect())
            .html("What changes from A to B")
    }

    /// A's projects by their start, and then those that only B builds.
    pub fn schedules(&self) -> String {
        let change = |project: &Project| {
            self.difference.changes.iter().find(|change| change.id == project.id)
        };
        let is_new =
            |project: &&Project| change(project).is_some_and(|change| change.before.is_none());
        let projects =
            by_start(&self.a).into_iter().chain(by_start(&self.b).into_iter().filter(is_new));
        let rows = projects.map(|project| (project, change(project).is_some())).collect();
        let panels = [("A", &self.a), ("B", &self.b)]
            .map(|(name, side)| GanttPanel::new(side.scenario(), &side.plan.schedule).titled(name));
        Gantt { panels: panels.into(), rows, detailed: false }.html("The schedules of A and B")
    }
}

fn by_start(side: &Chosen) -> Vec<&Project> {
    let starting = |year| side.plan.schedule.builds().filter(move |build| build.start == year);
    let builds = (0..side.scenario().years()).flat_map(starting);
    builds.map(|build| &side.scenario().projects[build.project]).collect()
}

struct Totals {
    cost: Money,
    /// Before savings and discounting.
    spent: Money,
    co2: Tonnes,
    projects: f64,
}

impl Totals {
    fn of(side: &Chosen) -> Self {
        let builds = side.plan.schedule.builds();
        let projects = builds.len() as f64;
        let spent = builds.map(|build| build.capital(side.scenario())).sum();
        Self { cost: side.plan.cost, spent, co2: side.plan.co2, projects }
    }

    fn cells(&self, currency: &str) -> Vec<String> {
        vec![
            money(self.cost, currency),
            money(self.spent, currency),
            tonnes(self.co2),
            number(self.projects),
        ]
    }
}

//! Two plans against each other, as a sentence, a chart and tables.

use crate::charts::{
    Chart, DataTable, Gantt, GanttPanel, ParetoChart, SeriesStyle, Size, points, token_note,
};
use crate::explain::{BuildPeriod, Change, Difference, headline_year};
use crate::model::words::{Rounding, number, with_currency};
use crate::model::{BuildAccount, Project, TOLERANCE};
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

    /// Its figures are those of the totals.
    pub fn headline(&self) -> String {
        let in_words = |change: &str, write: &dyn Fn(&str) -> String| match change {
            "0" => "the same".to_owned(),
            _ if change.starts_with('-') => write(&change[1..]) + " less",
            _ => write(change) + " more",
        };
        let cut = in_words(&self.cuts()[2], &|size| format!("{size} t"));
        let Some(currency) = self.currency() else { return format!("Against A, B cuts {cut}") };
        let invested = in_words(&self.invested()[2], &|size| with_currency(size, currency));
        format!("Against A, B invests {invested} and cuts {cut}")
    }

    fn invested(&self) -> [String; 3] {
        sums_with_change([&self.a, &self.b].map(|side| side.accounts.invested().0))
    }

    fn cuts(&self) -> [String; 3] {
        tonnes_with_change([self.a.plan.co2.0, self.b.plan.co2.0])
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

    /// Each change is the difference of the two figures as they are written.
    pub fn totals(&self) -> String {
        let sides = [&self.a, &self.b];
        let money = |name: &str, [a, b, change]: [String; 3]| match self.currency() {
            Some(currency) => (with_unit(name, currency), [a, b, change]),
            None => {
                let [in_a, in_b] = sides.map(|side| side.scenario().currency());
                (name.into(), [with_currency(&a, in_a), with_currency(&b, in_b), "–".into()])
            }
        };
        let mut rows = vec![money("Invested", self.invested())];
        if let Some((year, emitted)) = self.emissions() {
            rows.push((format!("Emitted in {year}, t"), tonnes_with_change(emitted)));
        }
        rows.push(("CO₂ cut in all, t".into(), self.cuts()));
        let [a, b] = sides.map(|side| {
            let year = side.accounts.payback_year().filter(|_| !side.accounts.builds.is_empty());
            year.map(|year| side.scenario().year_name(year))
        });
        if a.is_some() || b.is_some() {
            let [a, b] = [a, b].map(|year| year.unwrap_or("no".into()));
            rows.push(("Pays back".into(), [a, b, String::new()]));
        }
        rows.push(match sides.map(|side| side.plan.cost.0) {
            [a, b] if a < 0.0 && b < 0.0 => money("Net saving", sums_with_change([-a, -b])),
            costs => money("Net cost", sums_with_change(costs)),
        });
        let [a, b] = sides.map(|side| side.accounts.builds.len() as f64);
        rows.push(("Projects".into(), [a, b, b - a].map(number)));
        let column = |index: usize| rows.iter().map(move |row| row.1[index].clone());
        DataTable::default()
            .words("Totals", rows.iter().map(|row| row.0.clone()).collect())
            .figures("A", column(0).collect())
            .figures("B", column(1).collect())
            .figures("Change", column(2).map(signed).collect())
            .html("The totals of A and B")
    }

    /// The year of A's headline and what each side emits in it, if both have a baseline for it.
    fn emissions(&self) -> Option<(String, [f64; 2])> {
        let year = headline_year(self.a.scenario())?;
        let label = self.a.scenario().year_label(year);
        let emitted = |side: &Chosen| {
            let year = usize::try_from(label - side.scenario().year_label(0)).ok()?;
            Some(side.accounts.emissions(side.scenario()).get(year)?.0)
        };
        Some((self.a.scenario().year_name(year), [emitted(&self.a)?, emitted(&self.b)?]))
    }

    pub fn changes(&self) -> String {
        let changes = &self.difference.changes;
        if changes.is_empty() {
            return "<p>Both build the same projects, in the same years and shares.</p>".into();
        }
        let column = |cell: &dyn Fn(&Change) -> String| changes.iter().map(cell).collect();
        let years = |span: Option<BuildPeriod>| span.map_or("–".into(), |span| span.to_string());
        let change_in = |figure: fn(&BuildAccount) -> f64| -> Vec<String> {
            let of = |side: &Chosen, id: &str| {
                let is_it = |it: &&BuildAccount| side.scenario().projects[it.project].id == id;
                side.accounts.builds.iter().find(is_it).map_or(0.0, figure)
            };
            let amounts: Vec<f64> =
                changes.iter().map(|it| of(&self.b, &it.id) - of(&self.a, &it.id)).collect();
            let rounding = Rounding::suiting(amounts.iter().copied().filter(|it| it.abs() > 1e-6));
            rounding.parts(&amounts).into_iter().map(|it| signed(rounding.write(it))).collect()
        };
        let mut table = DataTable::default()
            .words("Project", column(&|change| change.name.clone()))
            .words("What happens in B", column(&|change| change.what(&self.b.scenario().spec)))
            .figures("Built in A", column(&|change| years(change.before)))
            .figures("Built in B", column(&|change| years(change.after)));
        let invested = change_in(|it| it.invested.0);
        if let Some(currency) = self.currency().filter(|_| invested.iter().any(|it| it != "0")) {
            table = table.figures(&with_unit("Change in investment", currency), invested);
        }
        table
            .figures("Change in cut, t", change_in(|it| it.cut().0))
            .html("What changes from A to B")
    }

    pub fn token_note(&self) -> String {
        let note = |side: &Chosen| token_note(side.scenario(), &side.plan.schedule);
        note(&self.a).or(note(&self.b)).unwrap_or_default().into()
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

/// Two sums and their difference, rounded alike and finely enough to give that two digits.
fn sums_with_change([a, b]: [f64; 2]) -> [String; 3] {
    let change = if (b - a).abs() <= TOLERANCE * a.abs() { 0.0 } else { b - a };
    let sizes = [a, b, (change * 10.0).abs().min(a.abs().max(b.abs()))];
    with_change(Rounding::with_three_digits_of(&sizes), [a, b])
}

fn tonnes_with_change([a, b]: [f64; 2]) -> [String; 3] {
    with_change(Rounding::for_tonnes(a.abs().max(b.abs())), [a, b])
}

fn with_change(rounding: Rounding, [a, b]: [f64; 2]) -> [String; 3] {
    let rounding = rounding.whole_for(&[a, b]);
    [a, b, rounding.round(b) - rounding.round(a)].map(|amount| rounding.write(amount))
}

fn with_unit(name: &str, unit: &str) -> String {
    if unit.is_empty() { name.into() } else { format!("{name}, {unit}") }
}

fn signed(figure: String) -> String {
    let is_gain = !figure.starts_with('-') && figure.contains(|digit| matches!(digit, '1'..='9'));
    if is_gain { format!("+{figure}") } else { figure }
}

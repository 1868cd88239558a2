//! Two plans against each other, as a sentence, a chart and tables.

use crate::charts::{
    Chart, DataTable, Gantt, GanttPanel, ParetoChart, Rounding, SeriesStyle, Size, points,
};
use crate::explain::{BuildPeriod, Change, Difference, headline_year};
use crate::model::words::{number, tonnes, with_currency};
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

    /// Each change is the difference of the two figures as they are written.
    pub fn totals(&self) -> String {
        let sides = [&self.a, &self.b];
        let sums = |figure: fn(&Chosen) -> f64| {
            let written =
                |side: usize, text: String| with_currency(&text, sides[side].scenario().currency());
            let [a, b, change] = with_change(sides.map(|side| figure(side)));
            let change = self
                .currency()
                .map_or("–".into(), |currency| signed(with_currency(&change, currency)));
            [written(0, a), written(1, b), change]
        };
        let counts = |[a, b]: [f64; 2], unit: &str| {
            let [a, b] = [a.round(), b.round()];
            [number(a), number(b), signed(number(b - a))].map(|figure| figure + unit)
        };
        let payback = |side: &Shared<Chosen>| {
            let year = side.accounts.payback_year().filter(|_| !side.accounts.builds.is_empty());
            year.map_or("–".into(), |year| side.scenario().year_name(year))
        };
        let mut rows = vec![("Invested".to_owned(), sums(|side| side.accounts.invested().0))];
        if let Some((label, [a, b])) = self.emissions() {
            rows.push((format!("Emitted in {label}"), counts([a, b], " t")));
        }
        rows.push(("CO₂ cut in all".into(), counts(sides.map(|side| side.plan.co2.0), " t")));
        if sides.iter().any(|side| payback(side) != "–") {
            rows.push(("Pays back in".into(), [payback(&self.a), payback(&self.b), String::new()]));
        }
        rows.push(("Net cost".into(), sums(|side| side.plan.cost.0)));
        rows.push(("Projects".into(), counts(sides.map(|it| it.accounts.builds.len() as f64), "")));
        let column = |index: usize| rows.iter().map(|row| row.1[index].clone()).collect();
        DataTable::default()
            .words("Totals", rows.iter().map(|row| row.0.clone()).collect())
            .figures("A", column(0))
            .figures("B", column(1))
            .figures("Change", column(2))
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
        let change_in = |figure: fn(&BuildAccount) -> f64| {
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
        if let Some(currency) = self.currency() {
            let title = format!("Invested, {currency}");
            table = table.figures(title.trim_end_matches(", "), change_in(|it| it.invested.0));
        }
        table.figures("CO₂ cut, t", change_in(|it| it.cut().0)).html("What changes from A to B")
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

/// Two sums and their difference, rounded alike.
fn with_change([a, b]: [f64; 2]) -> [String; 3] {
    let is_noise = (b - a).abs() <= TOLERANCE * a.abs();
    let rounding = Rounding::with_three_digits_of(&[a, b, if is_noise { 0.0 } else { b - a }])
        .whole_for(&[a, b]);
    [a, b, rounding.round(b) - rounding.round(a)].map(|amount| rounding.write(amount))
}

fn signed(figure: String) -> String {
    let is_gain = !figure.starts_with('-') && figure.contains(|digit| matches!(digit, '1'..='9'));
    if is_gain { format!("+{figure}") } else { figure }
}

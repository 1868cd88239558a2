//! Finds every value in a spec that is out of range. Ids and links are checked in `links`.

use super::words::{count, number};
use super::{Mistakes, Place, ProjectSpec, ScenarioSpec, limits};

/// Refuses a spec past the size limits, before any work is spent on it.
pub fn size(spec: &ScenarioSpec) -> Result<(), Mistakes> {
    let mut found = Mistakes::default();
    let mut limit = |field, size: usize, most: usize, noun, fix| {
        if size > most {
            let cause =
                format!("{} is over the limit of {}", count(size, noun), number(most as f64));
            found.add(Place::field(field), cause, fix);
        }
    };
    let (projects, years) = (spec.projects.len(), spec.annual_budget.len());
    let horizon = spec.horizon_years.unwrap_or(0) as usize;
    limit(
        "projects",
        projects,
        limits::PROJECTS,
        "project",
        "Merge small projects, or split the list",
    );
    limit("annual_budget", years, limits::BUDGET_YEARS, "budget year", "Plan for fewer years");
    limit("horizon_years", horizon, limits::HORIZON_YEARS, "horizon year", "Shorten the horizon");
    found.into_result()
}

pub fn values(spec: &ScenarioSpec, found: &mut Mistakes) {
    frame(spec, &mut Fields { found, project: None });
    for (index, p) in spec.projects.iter().enumerate() {
        let fields = &mut Fields { found, project: Some((index, &p.id)) };
        amounts(p, fields);
        period(p, spec.annual_budget.len(), fields);
        window(p, fields);
    }
}

/// The candidate that `word` is most likely a misspelling of, if any is near.
pub fn closest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    const LONGEST_TYPO: usize = 40;
    let word = word.to_lowercase();
    let allowed = (word.chars().count() / 3).min(3);
    candidates
        .into_iter()
        .filter(|candidate| word.len().max(candidate.len()) <= LONGEST_TYPO)
        .map(|candidate| (strsim::osa_distance(&word, &candidate.to_lowercase()), candidate))
        .filter(|&(distance, _)| distance <= allowed)
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, candidate)| candidate)
}

fn frame(spec: &ScenarioSpec, fields: &mut Fields) {
    let years = spec.annual_budget.len();
    if years == 0 {
        fields.wrong("annual_budget", "there is no budget", "Give one amount for each year");
    }
    if spec.projects.is_empty() {
        fields.wrong("projects", "there are no projects", "Add at least one");
    }
    fields.year("first_year", Some(spec.first_year));
    fields.not_negative("annual_budget", spec.annual_budget.iter().copied());
    fields.not_negative("total_budget", spec.total_budget);
    fields.not_negative("annual_co2_goal", spec.annual_co2_goal.iter().copied());
    fields.not_negative("total_co2_goal", spec.total_co2_goal);
    fields.fraction("discount_rate", spec.discount_rate);
    fields.fraction("min_share", spec.min_share);

    let horizon = spec.horizon_years.map_or(years, |horizon| horizon as usize);
    if horizon < years {
        let cause = format!("{} is shorter than the {years} budget years", count(horizon, "year"));
        fields.wrong("horizon_years", cause, format!("Use {years} or more"));
    } else if years > 0 && spec.annual_co2_goal.len() > horizon {
        let goals = spec.annual_co2_goal.len();
        let cause =
            format!("there are {goals} goals, but CO2 counts for {}", count(horizon, "year"));
        fields.wrong("annual_co2_goal", cause, "Remove the last goals, or lengthen horizon_years");
    }
}

fn amounts(p: &ProjectSpec, fields: &mut Fields) {
    fields.whole("units", Some(p.units), limits::UNITS);
    fields.not_negative("unit_cost", [p.unit_cost]);
    fields.amount("unit_co2", p.unit_co2);
    fields.amount("unit_speedup_saving", p.unit_speedup_saving);
    fields.amount("unit_annual_saving", p.unit_annual_saving);
    fields.whole("life_years", p.life_years, limits::YEAR_LABEL as u32);
}

fn period(p: &ProjectSpec, budget_years: usize, fields: &mut Fields) {
    fields.whole("min_years", Some(p.min_years), limits::HORIZON_YEARS as u32);
    fields.whole("max_years", p.max_years, limits::HORIZON_YEARS as u32);
    let (shortest, longest) = (p.min_years, p.max_years.unwrap_or(budget_years as u32));
    if shortest == 0 || longest == 0 {
        return;
    }
    if shortest > longest {
        let cause = match p.max_years {
            Some(_) => format!("min_years ({shortest}) is over max_years ({longest})"),
            None => format!("min_years ({shortest}) is over the {longest} budget years"),
        };
        return fields.wrong("min_years", cause, "Lower min_years, or raise max_years");
    }
    let years_saved = f64::from(longest - shortest);
    let least_cost = p.unit_cost - p.unit_speedup_saving * years_saved;
    if p.unit_cost >= 0.0 && least_cost < -p.unit_cost * f64::EPSILON * 4.0 {
        let period = count(shortest as usize, "year");
        let cause = format!(
            "built in {period}, a unit would cost less than nothing ({})",
            number(least_cost)
        );
        let fix = format!("Use a saving of at most {}", number(p.unit_cost / years_saved));
        fields.wrong("unit_speedup_saving", cause, fix);
    }
}

fn window(p: &ProjectSpec, fields: &mut Fields) {
    fields.year("earliest_start", p.earliest_start);
    for (field, latest) in [("latest_start", p.latest_start), ("latest_finish", p.latest_finish)] {
        fields.year(field, latest);
        if let (Some(earliest), Some(latest)) = (p.earliest_start, latest)
            && latest < earliest
        {
            let cause = format!("{latest} is before earliest_start ({earliest})");
            fields.wrong(field, cause, format!("Use {earliest} or later"));
        }
    }
}

/// The fields of the scenario, or of one project, under inspection.
struct Fields<'a> {
    found: &'a mut Mistakes,
    project: Option<(usize, &'a str)>,
}

impl Fields<'_> {
    fn wrong(&mut self, field: &str, cause: impl Into<String>, fix: impl Into<String>) {
        let place = match self.project {
            Some((index, id)) => Place::project(index, id, field),
            None => Place::field(field),
        };
        self.found.add(place, cause, fix);
    }

    fn amount(&mut self, field: &str, value: f64) {
        if value.is_nan() || value.abs() > limits::AMOUNT {
            let cause = format!("{value:e} is past the limit of {:e}", limits::AMOUNT);
            self.wrong(field, cause, "Check the figure, or count in thousands");
        }
    }

    fn not_negative(&mut self, field: &str, values: impl IntoIterator<Item = f64>) {
        for value in values.into_iter().take(limits::HORIZON_YEARS) {
            if value < 0.0 {
                self.wrong(field, format!("{} is negative", number(value)), "Use 0 or more");
            } else {
                self.amount(field, value);
            }
        }
    }

    fn fraction(&mut self, field: &str, value: f64) {
        if !(0.0..=1.0).contains(&value) {
            let cause = format!("{} is not between 0 and 1", number(value));
            self.wrong(field, cause, "Write it as a fraction: 0.06 is 6%");
        }
    }

    fn whole(&mut self, field: &str, value: Option<u32>, most: u32) {
        if let Some(value) = value.filter(|value| !(1..=most).contains(value)) {
            let fix = format!("Use a whole number from 1 to {}", number(most.into()));
            self.wrong(field, format!("{} is out of range", number(value.into())), fix);
        }
    }

    fn year(&mut self, field: &str, year: Option<i32>) {
        let labels = -limits::YEAR_LABEL..=limits::YEAR_LABEL;
        if let Some(year) = year.filter(|year| !labels.contains(year)) {
            self.wrong(field, format!("{year} is not a year"), "Use a year such as 2027");
        }
    }
}

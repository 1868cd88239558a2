//! How each column's figures are counted: their decimal mark, scale, basis and period.

use crate::io::sheet::number::{Evidence, WrittenNumber};
use crate::io::sheet::read::ImportContext;
use crate::io::sheet::read::columns::{self, ColumnAssignment};
use crate::io::sheet::read::grid::{Grid, GridRow};
use crate::io::sheet::read::header::vocabulary::HeaderWords;
use crate::io::sheet::read::header::{Certainty, ColumnHeader};
use crate::io::sheet::read::layout::ProjectTable;
use crate::io::sheet::read::rows::SortedRows;
use crate::io::sheet::setting::Setting;
use crate::io::sheet::unit::{Currency, WrittenUnit};
use crate::io::sheet::wording::{fold, quoted};
use crate::io::sheet::{
    AmountBasis, Co2Period, Field, ImportAnswer, Kind, Mark, Meaning, Remedy, Value, cell,
    cell_name, scale_name,
};
use crate::model::words::number;

/// What a note that names the scale of the whole table says, besides the scale.
const SCALE_NOTE: &str = "in,figures,amounts,costs,values,prices,单位,angaben,en,bedragen";

/// A column in use, with all that is needed to read its cells.
pub struct ColumnReader<'a> {
    pub index: usize,
    pub meaning: Meaning,
    pub heading: &'a ColumnHeader,
    pub mark: Mark,
    pub unit: WrittenUnit,
    pub basis: AmountBasis,
    pub period: Co2Period,
    /// Its figures are changes in emissions, so that a cut is negative.
    pub negative: bool,
}

pub struct ColumnReaders<'a> {
    /// Amounts come last, as they depend on a project's units and life.
    pub all: Vec<ColumnReader<'a>>,
    pub currency: Option<Currency>,
    /// The decimal mark of figures outside the list.
    pub mark: Mark,
}

impl<'a> ColumnReaders<'a> {
    pub fn of(
        sheet: &Grid,
        table: &'a ProjectTable,
        columns: &ColumnAssignment,
        rows: &SortedRows,
        context: &mut ImportContext,
    ) -> Self {
        let measure = |(index, meaning)| {
            let heading: &ColumnHeader = &table.headings[index];
            let (basis, period) = (AmountBasis::Unit, Co2Period::Year);
            let (mark, mut unit) = (Mark::Point, heading.unit);
            unit.mass = unit.mass.filter(|_| meaning == Meaning::Field(Field::UnitCo2));
            ColumnReader { index, meaning, heading, mark, unit, basis, period, negative: false }
        };
        let mut all: Vec<ColumnReader> = columns.used().map(measure).collect();
        all.sort_by_key(|measure| (measure.meaning.is_amount(), measure.meaning));
        let mut measures = Self { all, currency: None, mark: Mark::Point };
        measures.settle_marks(sheet, &rows.projects, context);
        measures.settle_scales(table, rows, context);
        measures.settle_currency(&rows.projects);
        measures.settle_bases(table, &rows.projects, context);
        measures.settle_co2(table, &rows.projects, context);
        measures
    }

    fn find(&self, field: Field) -> Option<&ColumnReader<'a>> {
        self.all.iter().find(|measure| measure.meaning == Meaning::Field(field))
    }

    /// A column's own figures settle its mark. Where they do not, the other columns suggest it.
    fn settle_marks(&mut self, sheet: &Grid, rows: &[&GridRow], context: &mut ImportContext) {
        let mut votes = [0, 0];
        let mut doubtful = Vec::new();
        let is_figure =
            |m: &&mut ColumnReader| m.meaning.is_amount() || m.meaning.kind() == Kind::Years;
        for measure in self.all.iter_mut().filter(is_figure) {
            let (mut shown, mut either) = ([0, 0], None);
            for row in rows {
                let Value::Text(text) = row.cell(measure.index) else { continue };
                match WrittenNumber::read(text, Mark::Point)
                    .filter(|figure| figure.unit().is_some())
                {
                    Some(WrittenNumber { evidence: Evidence::Shows(mark), .. }) => {
                        shown[mark as usize] += 1
                    }
                    Some(WrittenNumber { evidence: Evidence::Either, .. }) => {
                        either = either.or(Some(*row))
                    }
                    _ => {}
                }
            }
            votes = [votes[0] + shown[0], votes[1] + shown[1]];
            match (shown[0], shown[1]) {
                (1.., 0) => measure.mark = Mark::Point,
                (0, 1..) => measure.mark = Mark::Comma,
                _ => doubtful.push((measure, either)),
            }
        }
        let continental = votes[1] > votes[0] || (votes == [0, 0] && sheet.separator == Some(b';'));
        self.mark = if continental { Mark::Comma } else { Mark::Point };
        let example = doubtful.iter().find_map(|(measure, row)| Some((measure.index, (*row)?)));
        if let Some((column, row)) = example {
            let text = row.text(column);
            let option = |mark, name| {
                let value = WrittenNumber::read(&text, mark).map_or(0.0, |figure| figure.value);
                (ImportAnswer::Decimal(mark), format!("{value} (if the decimal mark is a {name})"))
            };
            let cell = cell_name(row.number, column);
            let question = format!("What is the figure {} in cell {cell}?", quoted(&text));
            let options = vec![option(Mark::Point, "point"), option(Mark::Comma, "comma")];
            self.mark =
                [Mark::Point, Mark::Comma][context.ask(question, options, self.mark as usize)];
        }
        doubtful.into_iter().for_each(|(measure, _)| measure.mark = self.mark);
    }

    fn settle_scales(
        &mut self,
        table: &ProjectTable,
        rows: &SortedRows,
        context: &mut ImportContext,
    ) {
        let noted = table.above.iter().chain(rows.asides.iter().copied()).find_map(scale_note);
        let mut follows_note = false;
        for measure in self.all.iter_mut().filter(|measure| measure.meaning.is_amount()) {
            let (index, unit) = (measure.index, &mut measure.unit);
            let is_money = measure.meaning.kind() == Kind::Money;
            let chosen = context.choices.powers.iter().rev().find(|(column, _)| *column == index);
            if let Some(&(_, power)) = chosen {
                (unit.scale, unit.mass) = (Some(power), None);
            } else if let Some(word) = unit.unclear {
                let scale = scale_name(WrittenUnit::default().power_under(unit), !is_money);
                let column = columns::name(table, index);
                context.note(format!("{column}: {word} is taken as {scale}"), Some(Remedy::Scale));
            } else if let Some((_, note)) = noted.filter(|_| is_money)
                && (unit.scale, unit.currency) == (None, None)
            {
                (*unit, follows_note) = (note, true);
            }
        }
        if let Some((row, WrittenUnit { scale: Some(power), .. })) = noted.filter(|_| follows_note)
        {
            let text =
                format!("Money is taken to be in {}, as row {row} says", scale_name(power, false));
            context.note(text, Some(Remedy::Scale));
        }
    }

    /// The first that a header names, or else a cell.
    fn settle_currency(&mut self, rows: &[&GridRow]) {
        let money = || self.all.iter().filter(|measure| measure.meaning.kind() == Kind::Money);
        let in_cells = |measure: &ColumnReader| {
            let read =
                |row: &&GridRow| cell::money_with_unit(&row.text(measure.index), measure.mark);
            rows.iter().find_map(|row| read(row).ok()?.1.currency)
        };
        self.currency = (money().find_map(|measure| measure.unit.currency))
            .or_else(|| money().find_map(in_cells));
    }

    /// It matters only where some project has several units. Savings follow the cost.
    fn settle_bases(
        &mut self,
        table: &ProjectTable,
        rows: &[&GridRow],
        context: &mut ImportContext,
    ) {
        let Some(units) = self.find(Field::Units).map(|measure| measure.index) else { return };
        let is_several =
            |row: &&GridRow| cell::count(&row.text(units), Mark::Point).is_ok_and(|n| n > 1);
        if !rows.iter().any(is_several) {
            return;
        }
        let mut settle = |field,
                          answer: fn(AmountBasis) -> ImportAnswer,
                          likely: Option<AmountBasis>| {
            let measure = self.find(field)?;
            measure.heading.basis.or_else(|| {
                let column = columns::name(table, measure.index);
                let question = format!("{column}: is it for one unit or for the whole project?");
                let bases = [AmountBasis::Unit, AmountBasis::Project];
                let options = bases.into_iter().zip(["for one unit", "for the whole project"]);
                let options = options.map(|(basis, words)| (answer(basis), words.into())).collect();
                Some(
                    bases[context.ask(
                        question,
                        options,
                        likely.unwrap_or(AmountBasis::Unit) as usize,
                    )],
                )
            })
        };
        let stated = self.find(Field::UnitCo2).and_then(|measure| measure.heading.basis);
        let cost = settle(Field::UnitCost, ImportAnswer::CostPer, stated);
        let co2 = settle(Field::UnitCo2, ImportAnswer::Co2Per, cost);
        for measure in self.all.iter_mut().filter(|measure| measure.meaning.is_amount()) {
            let settled = if measure.meaning.kind() == Kind::Tonnes { co2 } else { cost };
            measure.basis = measure.heading.basis.or(settled).unwrap_or(AmountBasis::Unit);
        }
    }

    fn settle_co2(&mut self, table: &ProjectTable, rows: &[&GridRow], context: &mut ImportContext) {
        let Some(co2) = self.all.iter_mut().find(|m| m.meaning.kind() == Kind::Tonnes) else {
            return;
        };
        let column = columns::name(table, co2.index);
        let read = |row: &&GridRow| cell::tonnes_with_unit(&row.text(co2.index), co2.mark).ok();
        let figures: Vec<(f64, WrittenUnit)> = rows.iter().filter_map(read).collect();
        let cells_say = figures.iter().all(|(_, unit)| unit.yearly);
        co2.period =
            co2.heading.period.or(cells_say.then_some(Co2Period::Year)).unwrap_or_else(|| {
                let options = vec![
                    (ImportAnswer::Co2Over(Co2Period::Year), "cut each year".into()),
                    (
                        ImportAnswer::Co2Over(Co2Period::Lifetime),
                        "cut over the project's lifetime".into(),
                    ),
                ];
                let question = format!("{column}: is the CO₂ yearly or lifetime?");
                [Co2Period::Year, Co2Period::Lifetime][context.ask(question, options, 0)]
            });
        let negative = figures.iter().find(|(value, _)| *value < 0.0);
        if let Some((example, _)) = negative
            && co2.heading.certainty != Certainty::Verbatim
            && figures.iter().all(|(value, _)| *value <= 0.0)
        {
            let options = vec![
                (ImportAnswer::CutsAreNegative(true), "a cut".into()),
                (ImportAnswer::CutsAreNegative(false), "a rise in emissions".into()),
            ];
            let question =
                format!("{column} has no positive figure. What is {}?", number(*example));
            co2.negative = context.ask(question, options, 0) == 0;
        }
    }
}

/// The row and the unit of a note such as "All figures in £000" or "单位：万元".
fn scale_note(row: &GridRow) -> Option<(u32, WrittenUnit)> {
    if Setting::named(&row.text(row.filled().next()?)).is_some() {
        return None;
    }
    let unit = row.filled().find_map(|column| {
        let text = fold(&row.text(column));
        let unit = WrittenUnit::read(text.get(..200).unwrap_or(&text));
        // "Budget: £5 million in all" is an amount, not a scale.
        let is_amount = |run: &str| {
            let is_year = run.len() == 4 && run.starts_with("20");
            !is_year && !run.trim_start_matches('1').trim_matches('0').is_empty()
        };
        let has_amount =
            text.replace("co2", "").split(|c: char| !c.is_ascii_digit()).any(is_amount);
        let bracketed = text.ends_with(')') && unit.currency.is_some();
        let names_scale = !unit.other_words || bracketed || HeaderWords::of(&text).has(SCALE_NOTE);
        let of_money =
            unit.currency.is_some() || (unit.mass.is_none() && text.contains("in thousands"));
        (unit.scale.is_some() && of_money && names_scale && !has_amount).then_some(unit)
    })?;
    Some((row.number, WrittenUnit { mass: None, ..unit }))
}

//! Random projects, written under random units, scales and layouts, read back the same.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::projects;
use crate::testing::seeded;

/// A unit as it is written, and its size in pounds sterling or in tonnes a year.
type Unit = (&'static str, f64);

const MONEY: [Unit; 6] = [
    ("£", 1.0),
    ("£k", 1e3),
    ("GBP thousand", 1e3),
    ("£m", 1e6),
    ("GBP million", 1e6),
    ("kGBP", 1e3),
];
const MASS: [Unit; 6] = [
    ("t/yr", 1.0),
    ("kgCO2e/a", 1e-3),
    ("ktCO2e per year", 1e3),
    ("lb/yr", 0.000_453_592_37),
    ("t/month", 12.0),
    ("short tons a year", 0.907_184_74),
];
/// The name, the cost, the CO2, the saving and a total, in several languages.
const WORDS: [[&str; 5]; 5] = [
    ["Project", "Capital cost", "Carbon saved", "Annual saving", "Total"],
    ["Maßnahme", "Investition", "CO2-Minderung", "Jährliche Einsparung", "Summe"],
    ["Mesure", "Coût", "Émissions évitées", "Économies annuelles", "Total"],
    ["Medida", "Inversión", "Reducción de CO2", "Ahorro anual", "Suma"],
    ["项目名称", "投资", "减排量", "年节约费用", "合计"],
];
const OTHER_COLUMNS: [&str; 5] = [
    "Payback (years)",
    "Savings (kWh/yr)",
    "CO2 reduction (%)",
    "Cost per tonne (£/t)",
    "Floor area (m²)",
];

#[derive(Clone, Copy, Debug, PartialEq)]
enum UnitPlace {
    Header,
    SecondRow,
    Cells,
    Note,
}

#[derive(Clone, Debug)]
struct SheetLayout {
    words: [&'static str; 5],
    units: [Unit; 3],
    place: UnitPlace,
    /// Of the three amounts and one column that is of no use.
    order: Vec<usize>,
    other: &'static str,
    is_continental: bool,
    has_total: bool,
    are_costs_negative: bool,
}

fn any_layout() -> impl Strategy<Value = SheetLayout> {
    let units = (select(&MONEY[..]), select(&MASS[..]), select(&MONEY[..]));
    let place =
        select(&[UnitPlace::Header, UnitPlace::SecondRow, UnitPlace::Cells, UnitPlace::Note][..]);
    let order = Just(vec![0, 1, 2, 3]).prop_shuffle();
    (select(&WORDS[..]), units, place, order, select(&OTHER_COLUMNS[..]), any::<[bool; 3]>())
        .prop_map(
            |(
                words,
                (cost, co2, saving),
                place,
                order,
                other,
                [is_continental, has_total, are_costs_negative],
            )| {
                let units = [cost, co2, if place == UnitPlace::Note { cost } else { saving }];
                SheetLayout {
                    words,
                    units,
                    place,
                    order,
                    other,
                    is_continental,
                    has_total,
                    are_costs_negative,
                }
            },
        )
}

impl SheetLayout {
    fn line(&self, name: &str, amount: impl Fn(usize) -> String, other: &str) -> String {
        let cells = self.order.iter().map(|&at| if at < 3 { amount(at) } else { other.into() });
        let cells: Vec<String> = [name.to_owned()].into_iter().chain(cells).collect();
        cells.join(if self.is_continental { ";" } else { "," }) + "\n"
    }

    fn row(&self, name: &str, figures: [f64; 3]) -> String {
        let cell = |at: usize| {
            let (unit, size) = self.units[at];
            let sign = if at == 0 && self.are_costs_negative { "-" } else { "" };
            let digits = format!("{sign}{:.10}", figures[at] / size)
                .replace('.', if self.is_continental { "," } else { "." });
            if self.place == UnitPlace::Cells { format!("{digits} {unit}") } else { digits }
        };
        self.line(name, cell, "7")
    }

    fn sheet(&self, projects: &[[f64; 3]]) -> String {
        let (words, unit) = (self.words, |at: usize| self.units[at].0);
        let mut text = String::from("Carbon plan\n\n");
        if self.place == UnitPlace::Note {
            text += &format!("All amounts in {}\nCO2 in {}\n", unit(0), unit(1));
        }
        let header = |at: usize| {
            if self.place == UnitPlace::Header {
                format!("{} ({})", words[at + 1], unit(at))
            } else {
                words[at + 1].into()
            }
        };
        text += &self.line(words[0], header, self.other);
        if self.place == UnitPlace::SecondRow {
            text += &self.line("", |at| unit(at).into(), "");
        }
        text.extend(
            projects
                .iter()
                .enumerate()
                .map(|(at, &figures)| self.row(&format!("Work at site {at}"), figures)),
        );
        if self.has_total {
            text += &self.row(
                words[4],
                [0, 1, 2].map(|at| projects.iter().map(|figures| figures[at]).sum()),
            );
        }
        text
    }
}

proptest! {
    #![proptest_config(seeded(100))]
    #[test]
    fn projects_read_back_the_same(layout in any_layout(), written in vec((5_000..900_000, 2..400, 500..90_000), 1..6)) {
        let written: Vec<[f64; 3]> = written.into_iter().map(|(cost, co2, saving)| [cost, co2, saving].map(f64::from)).collect();
        let text = layout.sheet(&written);
        let read = projects(&text);
        prop_assert_eq!(read.len(), written.len(), "{}", text);
        for (p, figures) in read.iter().zip(written) {
            let read = [p.unit_cost, p.unit_co2, p.unit_annual_saving];
            prop_assert!(read.iter().zip(figures).all(|(a, b)| (a - b).abs() <= 1e-6 * b), "{}{:?}", text, read);
        }
    }
}

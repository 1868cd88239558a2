//! What keeps a draft from being a scenario, each at the cell or setting where it can be mended.

use super::unread::Unread;
use super::{Draft, Setting};
use crate::io::sheet::Field;
use crate::model::{Mistake, Place, Scenario};

/// Sorts as the page reads: the settings, then the grid row by row.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Spot {
    Setting(Setting),
    /// The list as a whole.
    Projects,
    Cell(usize, Field),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Flaw {
    pub spot: Spot,
    /// In the editor's words.
    pub mistake: Mistake,
    /// Nothing is typed there yet: it is unfinished rather than wrong.
    pub is_blank: bool,
}

impl Flaw {
    /// The flaw at `spot`, among those that [`Draft::check`] gave.
    pub fn at(flaws: &[Self], spot: Spot) -> Option<&Self> {
        flaws.get(flaws.partition_point(|flaw| flaw.spot < spot)).filter(|flaw| flaw.spot == spot)
    }
}

impl Draft {
    /// The scenario, or its flaws in the order of their spots, one for each.
    pub fn check(&self) -> Result<Scenario, Vec<Flaw>> {
        let mut flaws = self.misreads();
        let mistakes = match Scenario::new(self.spec()) {
            Ok(scenario) if flaws.is_empty() => return Ok(scenario),
            checked => checked.err().unwrap_or_default(),
        };
        // Unread text hides what is said of the value that stands in for it.
        for flaw in self.placed(&mistakes.0) {
            if let Err(place) = flaws.binary_search_by_key(&flaw.spot, |known| known.spot) {
                flaws.insert(place, flaw);
            }
        }
        Err(flaws)
    }

    /// What the editor calls a spot.
    pub fn describe(&self, spot: Spot) -> String {
        match spot {
            Spot::Setting(yearly @ (Setting::Budget(year) | Setting::Goal(year))) => {
                format!("{} for {}", yearly.label(), self.year_label(year))
            }
            Spot::Setting(setting) => setting.label().into(),
            Spot::Projects => "Projects".into(),
            Spot::Cell(row, field) => format!("{}, {}", self.rows[row].title(), field.label()),
        }
    }

    fn misreads(&self) -> Vec<Flaw> {
        let settings = self.unread.iter().map(|(setting, unread)| (Spot::Setting(setting), unread));
        let cells = self.rows.iter().enumerate().flat_map(|(index, row)| {
            row.unread.iter().map(move |(field, unread)| (Spot::Cell(index, field), unread))
        });
        let flaw = |(spot, Unread { text, cause, fix }): (Spot, &Unread)| {
            let mistake = Place::Field(self.describe(spot)).mistake(cause, fix);
            Flaw { spot, mistake, is_blank: text.is_empty() }
        };
        settings.chain(cells).map(flaw).collect()
    }

    fn placed(&self, mistakes: &[Mistake]) -> Vec<Flaw> {
        let flaw = |Mistake { place, cause, fix }: &Mistake| {
            let spot = match place {
                Place::Project { index, field, .. } => {
                    Field::with_key(field).map(|field| Spot::Cell(*index, field))
                }
                Place::Field(key) => Setting::with_key(key, 0).map(Spot::Setting),
                Place::Entry { field, index, .. } => {
                    Setting::with_key(field, *index).map(Spot::Setting)
                }
                Place::File | Place::Text { .. } => None,
            };
            let spot = spot.unwrap_or(Spot::Projects);
            let mistake =
                Place::Field(self.describe(spot)).mistake(relabelled(cause), relabelled(fix));
            Flaw { spot, mistake, is_blank: false }
        };
        mistakes.iter().map(flaw).filter(|flaw| !self.is_knock_on(flaw.spot)).collect()
    }

    /// Whether a cell is judged against another whose text could not be read.
    fn is_knock_on(&self, spot: Spot) -> bool {
        let (row, others): (_, &[_]) = match spot {
            Spot::Cell(row, Field::MinYears) => (row, &[Field::MaxYears]),
            Spot::Cell(row, Field::UnitSpeedupSaving) => {
                (row, &[Field::UnitCost, Field::MinYears, Field::MaxYears])
            }
            _ => return false,
        };
        others.iter().any(|&other| self.rows[row].unread.get(other).is_some())
    }
}

/// Validation calls fields by their names in the file, and the editor by their labels.
fn relabelled(text: &str) -> String {
    let fields = Field::ALL.map(|field| (field.key(), field.label()));
    let settings = Setting::kinds(0).map(|setting| (setting.key(), setting.label()));
    let mut message = text.to_owned();
    for (key, label) in fields.into_iter().chain(settings) {
        if key.contains('_') && message.contains(key) {
            message = message.replace(key, &format!("“{label}”"));
        }
    }
    message
}

//! What keeps a draft from being a scenario, each at the cell or setting where it can be mended.

use super::unread::Unread;
use super::{Draft, SettingPath, Spot};
use crate::model::{BaselineField, Field, Mistake, Place, Scenario, Setting};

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

    fn misreads(&self) -> Vec<Flaw> {
        let settings = self.unread.iter().map(|(setting, unread)| (Spot::Setting(setting), unread));
        let cells = self.rows.iter().enumerate().flat_map(|(index, row)| {
            let is_flaw = |(field, unread): &(Field, &Unread)| {
                !(unread.text.is_empty() && row.can_do_without(*field))
            };
            row.unread
                .iter()
                .filter(is_flaw)
                .map(move |(field, unread)| (Spot::Cell(index, field), unread))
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
                Place::Field(name) => SettingPath::named(name, None).map(Spot::Setting),
                Place::Entry { field, index, part, .. } => {
                    SettingPath::named(&format!("{field}.{part}"), Some(*index)).map(Spot::Setting)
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
    let mut message = text.to_owned();
    for info in [Field::TABLE, Setting::TABLE, BaselineField::TABLE].into_iter().flatten() {
        if info.key.contains('_') && message.contains(info.key) {
            message = message.replace(info.key, &format!("“{}”", info.label));
        }
    }
    message
}

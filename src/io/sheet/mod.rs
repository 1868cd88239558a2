//! Spreadsheets in and out.
//!
//! The page itself links only the `Choices` and `Reading` that it exchanges with the worker in
//! which whole files are read and written.

mod address;
pub mod budget;
mod choices;
#[cfg(feature = "spreadsheets")]
mod guard;
mod meaning;
#[cfg(feature = "spreadsheets")]
mod read;
mod reading;
#[cfg(feature = "spreadsheets")]
mod setting;
#[cfg(feature = "spreadsheets")]
pub mod write;

pub use address::{ColumnAddress, cell_name};
pub use budget::BudgetOverride;
pub use choices::{AmountBasis, CellEdit, Choices, Co2Period, ColumnSum, ImportAnswer};
pub use meaning::Meaning;
#[cfg(feature = "spreadsheets")]
pub use read::read;
pub use reading::{
    CarrierSummary, CellFault, ColumnSummary, Doubt, ImportNote, Missing, Reading, Remedy,
    UnreadableRow, scale_name,
};

/// Whether a file is for the sheet reader rather than the scenario reader. Its first character
/// says more than its name, except that a table's title may open with a bracket.
pub fn is_sheet(name: &str, bytes: &[u8]) -> bool {
    let name = name.to_ascii_lowercase();
    let is_filler = |byte: &&u8| b" \t\r\n\0\xEF\xBB\xBF\xFE\xFF".contains(byte);
    match bytes.iter().find(|byte| !is_filler(byte)) {
        None | Some(b'{') => false,
        Some(b'[') => name.ends_with(".csv") || name.ends_with(".tsv"),
        Some(_) => !name.ends_with(".json"),
    }
}

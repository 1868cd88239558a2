//! The first stage: from a file's bytes to a grid of cells for each of its sheets.

mod archive;
mod encoding;
mod number_format;
mod text;
mod workbook;

pub use self::workbook::NamedGrids;
use super::context::ImportContext;
use super::grid::Grid;
use crate::model::Mistake;

/// `score` says how much a grid looks like a list of projects, which decides between separators.
pub fn grids(
    bytes: &[u8],
    score: fn(&Grid) -> u32,
    context: &mut ImportContext,
) -> Result<NamedGrids, Mistake> {
    if workbook::is_workbook(bytes) {
        return workbook::sheets(bytes);
    }
    Ok(vec![(String::new(), Ok(text::sheet(&encoding::decode(bytes, context)?, score)?))])
}

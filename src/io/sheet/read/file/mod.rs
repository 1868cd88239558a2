//! From bytes to grids of cells.

mod archive;
pub mod encoding;
pub mod text;
pub mod workbook;

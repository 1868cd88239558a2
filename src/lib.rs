//! Greenberth plans which green projects to build when, trading cost against CO2 cut.
//!
//! The stable interfaces are the command line, the file formats and the page's links. The library
//! exports only what its binaries start from; `docs/architecture.md` maps the rest.

// Each binary uses a part of the library, so only a build of all of them can tell what is unused.
#![cfg_attr(
    not(all(feature = "cli", feature = "page", feature = "worker", feature = "sheet-worker")),
    allow(dead_code, unused_imports)
)]

mod charts;
mod check;
#[cfg(feature = "cli")]
mod cli;
#[cfg(any(feature = "page", test))]
mod draft;
mod explain;
#[cfg(fuzzing)]
#[doc(hidden)]
pub mod fuzz;
mod io;
mod lesson;
mod link;
mod model;
mod report;
mod risk;
mod solver;
#[cfg(test)]
mod testing;
#[cfg(feature = "page")]
mod ui;
#[cfg(any(feature = "web", test))]
mod worker;

#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::run as run_command_line;
#[cfg(feature = "page")]
#[doc(hidden)]
pub use ui::start as start_page;
#[cfg(feature = "sheet-worker")]
#[doc(hidden)]
pub use worker::sheet::start as start_sheet_worker;
#[cfg(feature = "worker")]
#[doc(hidden)]
pub use worker::start as start_worker;

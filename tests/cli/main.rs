//! The command line, tested through the real binary.

#![cfg(feature = "cli")]

mod awkward_cases;
mod commands;
mod explain;
mod format_1;
mod format_2;
mod report;
mod risk;
mod run;
mod sheets;
mod solving;

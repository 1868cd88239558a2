//! The command line, tested through the real binary.

mod awkward_cases;
mod commands;
mod format_1;
mod run;
mod solving;

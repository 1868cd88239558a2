//! `greenberth check`.

use std::io::Write;
use std::path::Path;

use crate::cli::exit::{Failure, Verdict};
use crate::cli::{input, tables};
use crate::io::result::Claimed;
use crate::model::words::count;

pub fn run(scenario: &Path, result: &Path, out: &mut impl Write) -> Result<Verdict, Failure> {
    let scenario = input::scenario(scenario)?;
    let claimed =
        Claimed::read(&input::bytes(result, u64::MAX)?).map_err(|m| Failure::in_file(result, m))?;
    let faults = claimed.faults(&scenario);
    for fault in &faults {
        writeln!(out, "{}.", tables::printable(fault))?;
    }
    writeln!(
        out,
        "{} checked, {}.",
        count(claimed.plan_count(), "plan"),
        count(faults.len(), "fault")
    )?;
    Ok(if faults.is_empty() { Verdict::Yes } else { Verdict::No })
}

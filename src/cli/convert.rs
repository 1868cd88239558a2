//! `greenberth convert`.

use std::io::Write;

use clap::Args;

use super::input::InputArgs;
use super::{Failure, Verdict};
use crate::io;

#[derive(Args)]
pub struct ConvertArgs {
    #[command(flatten)]
    input: InputArgs,
}

pub fn run(args: &ConvertArgs, out: &mut impl Write) -> Result<Verdict, Failure> {
    out.write_all(io::scenario::write(&args.input.scenario()?.spec).as_bytes())?;
    Ok(Verdict::Yes)
}

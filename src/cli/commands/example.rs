//! `greenberth example`.

use std::io::Write;

use crate::cli::exit::{Failure, Verdict};
use crate::io::examples;

pub fn run(name: Option<&str>, out: &mut impl Write) -> Result<Verdict, Failure> {
    let example = name.and_then(examples::named).unwrap_or(&examples::ALL[0]);
    if name.is_none() {
        eprintln!("This is {}. Name another to get it:", example.name);
        examples::ALL
            .iter()
            .for_each(|example| eprintln!("  {:16}{}", example.name, example.title));
    }
    out.write_all(example.json.as_bytes())?;
    Ok(Verdict::Yes)
}

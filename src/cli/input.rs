//! Reads the files that a command is given.

use std::fs::File;
use std::io::{Read, stdin};
use std::path::{Path, PathBuf};

use clap::Args;

use super::Failure;
use crate::io;
use crate::model::{Scenario, limits};

#[derive(Args)]
pub struct InputArgs {
    /// A scenario file, or - for standard input
    pub file: PathBuf,
}

impl InputArgs {
    pub fn scenario(&self) -> Result<Scenario, Failure> {
        scenario(&self.file)
    }
}

pub fn scenario(path: &Path) -> Result<Scenario, Failure> {
    // One byte past the limit is enough for the reader to refuse the file.
    let bytes = bytes(path, limits::FILE_BYTES as u64 + 1)?;
    io::scenario::read(&bytes).map_err(|mistakes| Failure::in_file(path, mistakes))
}

/// The first `most` bytes of a file, or of standard input if the path is `-`.
pub fn bytes(path: &Path, most: u64) -> Result<Vec<u8>, Failure> {
    let mut bytes = Vec::new();
    let read = match path.to_str() {
        Some("-") => stdin().take(most).read_to_end(&mut bytes),
        _ => File::open(path).and_then(|file| file.take(most).read_to_end(&mut bytes)),
    };
    read.map(|_| bytes).map_err(|source| Failure::Unreadable { path: path.to_owned(), source })
}

//! How a command ends: with a verdict, or with the reason why it could not run.

use std::io;
use std::path::{Path, PathBuf};

use crate::model::Mistakes;

/// Whether a command that ran has good news: a plan, or a check that passed.
#[derive(Clone, Copy, PartialEq)]
pub enum Verdict {
    Yes,
    No,
}

#[derive(Debug, thiserror::Error)]
pub enum Failure {
    #[error("{} cannot be read: {source}. Check the path.", path.display())]
    Unreadable { path: PathBuf, source: io::Error },
    #[error("{} cannot be used.\n{mistakes}", path.display())]
    File { path: PathBuf, mistakes: Mistakes },
    #[error(transparent)]
    Settings(#[from] Mistakes),
    #[error("The output cannot be written: {0}.")]
    Output(#[from] io::Error),
}

impl Failure {
    pub fn in_file(path: &Path, mistakes: impl Into<Mistakes>) -> Self {
        Self::File { path: path.to_owned(), mistakes: mistakes.into() }
    }

    /// The reader, such as `head`, has seen enough.
    pub fn is_closed_pipe(&self) -> bool {
        matches!(self, Self::Output(error) if error.kind() == io::ErrorKind::BrokenPipe)
    }
}

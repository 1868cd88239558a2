//! The worker that reads and writes spreadsheets.

pub fn start() {}

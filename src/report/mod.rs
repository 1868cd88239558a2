//! The report for the board: one HTML file.

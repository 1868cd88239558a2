//! Runs the binary and reads what it wrote.

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::Value;

pub const METHODS: [&str; 4] = ["auto", "weight-sets", "nsga2", "all-orders"];

#[derive(Debug)]
pub struct Run {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

/// Runs a command line, split at its spaces, at the top of the repository.
pub fn greenberth(line: &str) -> Run {
    greenberth_reading(line, "")
}

pub fn greenberth_reading(line: &str, input: &str) -> Run {
    Run::of(command().args(line.split_whitespace()), input)
}

/// The binary, at the top of the repository.
pub fn command() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_greenberth"));
    command.current_dir(env!("CARGO_MANIFEST_DIR"));
    command
}

impl Run {
    pub fn of(command: &mut Command, input: &str) -> Self {
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = command.spawn().unwrap();
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        let output = child.wait_with_output().unwrap();
        let [stdout, stderr] =
            [output.stdout, output.stderr].map(|b| String::from_utf8(b).unwrap());
        Self { status: output.status.code().expect("it ends by itself"), stdout, stderr }
    }

    #[track_caller]
    pub fn exits(self, status: i32) -> Self {
        assert_eq!(self.status, status, "{}", self.stderr);
        self
    }

    pub fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|error| panic!("{error} in {self:?}"))
    }

    pub fn plans(&self) -> Vec<Value> {
        self.json()["plans"].as_array().unwrap().clone()
    }

    /// The cost and CO2 of each plan.
    pub fn front(&self) -> Vec<(f64, f64)> {
        self.plans().iter().map(|plan| (number(&plan["cost"]), number(&plan["co2"]))).collect()
    }
}

pub fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

#[track_caller]
pub fn assert_mentions(text: &str, phrases: &[&str]) {
    for phrase in phrases {
        assert!(text.contains(phrase), "no {phrase:?} in:\n{text}");
    }
}

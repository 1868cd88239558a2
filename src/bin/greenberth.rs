//! The command line.

fn main() -> std::process::ExitCode {
    greenberth::run_command_line()
}

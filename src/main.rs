//! The `apery` program.

fn main() -> std::process::ExitCode {
    apery::run_command_line()
}

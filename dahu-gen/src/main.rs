//! The `dahu` command.

fn main() -> std::process::ExitCode {
    dahu_gen::run_command_line()
}

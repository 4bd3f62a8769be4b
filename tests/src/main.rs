//! The `dahu` command under another name, since Cargo gives a test only the binaries of its own package.

fn main() -> std::process::ExitCode {
    dahu_gen::run_command_line()
}

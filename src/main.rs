//! The console program.

fn main() -> std::process::ExitCode {
    drivedesk::run()
}

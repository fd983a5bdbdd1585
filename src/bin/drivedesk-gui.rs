//! The same program without a console window on Windows.

#![windows_subsystem = "windows"]

fn main() -> std::process::ExitCode {
    drivedesk::run()
}

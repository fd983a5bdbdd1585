//! The log that a panic leaves behind.

use std::backtrace::Backtrace;
use std::fmt::Display;
use std::path::{Path, PathBuf};

use parking_lot::Mutex;

use super::FileError;
use crate::i18n::tr;

static LATEST: Mutex<Option<PathBuf>> = Mutex::new(None);

/// Writes a log for each panic. The panic then goes on unwinding, which stops the motors.
pub fn log_panics(folder: PathBuf) {
    let print = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        print(panic);
        *LATEST.lock() = write(&folder, panic).ok();
    }));
}

fn write(folder: &Path, panic: impl Display) -> Result<PathBuf, FileError> {
    let path = super::dated_path(folder, "crash", "txt")?;
    let thread = std::thread::current();
    let version = env!("CARGO_PKG_VERSION");
    let system = std::env::consts::OS;
    let text = format!(
        "drivedesk {version} on {system}\nthread {}\n{panic}\n\n{}",
        thread.name().unwrap_or("?"),
        Backtrace::force_capture()
    );
    super::write(&path, text)?;
    Ok(path)
}

/// Where the latest panic's log is, for the user.
pub fn whereabouts() -> String {
    LATEST.lock().as_ref().map(|path| tr!("crash-log", path = path.display())).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_panic_leaves_a_log_and_the_message_says_where() {
        let folder = tempfile::tempdir().unwrap();
        super::log_panics(folder.path().to_owned());
        std::panic::catch_unwind(|| panic!("on purpose")).unwrap_err();
        drop(std::panic::take_hook());
        let logs = folder
            .path()
            .read_dir()
            .unwrap()
            .map(|entry| std::fs::read_to_string(entry.unwrap().path()).unwrap());
        assert_eq!(
            logs.filter(|log| log.contains("on purpose") && log.contains("crash.rs")).count(),
            1
        );
        assert!(super::whereabouts().contains(folder.path().to_str().unwrap()));
    }
}

//! Where the program keeps its own files.

use std::path::{Path, PathBuf};

#[derive(Clone, Debug)]
pub struct Folders {
    config: PathBuf,
    data: PathBuf,
}

impl Folders {
    /// The user's folders, or `DRIVEDESK_HOME` for a portable installation.
    pub fn of_user() -> Self {
        if let Some(home) = std::env::var_os("DRIVEDESK_HOME") {
            return Self::inside(Path::new(&home));
        }
        let below =
            |base: Option<PathBuf>| base.unwrap_or_else(std::env::temp_dir).join("drivedesk");
        Self { config: below(dirs::config_dir()), data: below(dirs::data_local_dir()) }
    }

    pub fn inside(home: &Path) -> Self {
        Self { config: home.to_owned(), data: home.to_owned() }
    }

    pub fn catalog(&self) -> PathBuf {
        self.config.join("devices")
    }

    pub fn descriptions(&self) -> PathBuf {
        self.config.join("descriptions")
    }

    pub fn preferences(&self) -> PathBuf {
        self.config.join("preferences.ron")
    }

    pub fn change_log(&self) -> PathBuf {
        self.data.join("changes.csv")
    }

    pub fn before_restore(&self) -> PathBuf {
        self.data.join("before-restore")
    }

    pub fn recovery(&self) -> PathBuf {
        self.data.join("recovery")
    }

    pub fn crashes(&self) -> PathBuf {
        self.data.join("crashes")
    }

    pub fn logs(&self) -> PathBuf {
        self.data.join("logs")
    }

    pub fn recordings(&self) -> PathBuf {
        self.data.join("recordings")
    }

    pub fn crc_samples(&self) -> PathBuf {
        self.data.join("crc-samples.ron")
    }
}

//! Files on disk: bounded reads, atomic writes, text encodings and the program's own folders.

pub mod crash;
mod folders;
pub mod present;
pub mod table;
mod text;

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

pub use folders::Folders;
pub use text::decode;

use crate::i18n::tr;

#[derive(Debug, thiserror::Error)]
pub enum FileError {
    #[error("{}", tr!("file-unreadable", path = path.display(), source))]
    Read { path: PathBuf, source: io::Error },
    #[error("{}", tr!("file-unwritable", path = path.display(), source))]
    Write { path: PathBuf, source: io::Error },
    #[error("{}", tr!("file-too-large", path = path.display(), megabytes))]
    TooLarge { path: PathBuf, megabytes: u64 },
}

impl FileError {
    pub fn reading(path: &Path) -> impl Fn(io::Error) -> Self + Copy + '_ {
        move |source| Self::Read { path: path.to_owned(), source }
    }

    pub fn writing(path: &Path) -> impl Fn(io::Error) -> Self + '_ {
        move |source| Self::Write { path: path.to_owned(), source }
    }
}

/// Reads a whole file, unless it is larger than `megabytes`.
pub fn read(path: &Path, megabytes: u64) -> Result<Vec<u8>, FileError> {
    let unreadable = FileError::reading(path);
    let limit = megabytes * 1_000_000;
    let file = File::open(path).map_err(unreadable)?;
    let stated = file.metadata().map_err(unreadable)?.len();
    let mut bytes = Vec::new();
    if stated <= limit {
        // Pipes state no length.
        file.take(limit + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    }
    if stated.max(bytes.len() as u64) > limit {
        return Err(FileError::TooLarge { path: path.to_owned(), megabytes });
    }
    Ok(bytes)
}

/// Writes a file whole or not at all: a finished copy replaces it in one step.
pub fn write(path: &Path, content: impl AsRef<[u8]>) -> Result<(), FileError> {
    replace(path, content.as_ref()).map_err(FileError::writing(path))
}

fn replace(path: &Path, content: &[u8]) -> io::Result<()> {
    let old = fs::metadata(path).ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        // A pipe or a device is written to, never replaced.
        return fs::write(path, content);
    }
    if old.as_ref().is_some_and(|old| old.permissions().readonly()) {
        return Err(io::ErrorKind::PermissionDenied.into());
    }
    // Follow a link, so that it stays a link.
    let target = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let folder = target.parent().ok_or(io::ErrorKind::InvalidInput)?;
    let mut copy = tempfile::Builder::new()
        .prefix(".drivedesk-")
        .make_in(folder, |name| File::create_new(name))?;
    copy.as_file_mut().write_all(content)?;
    if let Some(old) = old {
        // FAT sticks and some shares have no permissions to set.
        copy.as_file().set_permissions(old.permissions()).ok();
    }
    copy.as_file().sync_all()?;
    copy.persist(&target).map_err(|failure| failure.error)?;
    Ok(())
}

pub fn create_folder(folder: &Path) -> Result<(), FileError> {
    fs::create_dir_all(folder).map_err(FileError::writing(folder))
}

/// A path in `folder` that no file has yet, named after `subject` and the present time.
pub fn dated_path(folder: &Path, subject: &str, extension: &str) -> Result<PathBuf, FileError> {
    create_folder(folder)?;
    let plain = |c: char| if c.is_alphanumeric() { c } else { '-' };
    let subject: String = subject.chars().take(40).map(plain).collect();
    let stem = format!("{subject}_{}", jiff::Zoned::now().strftime("%Y-%m-%d_%H-%M-%S"));
    let mut path = folder.join(format!("{stem}.{extension}"));
    for number in 2.. {
        if !path.exists() {
            break;
        }
        path = folder.join(format!("{stem}_{number}.{extension}"));
    }
    Ok(path)
}

pub fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    let Some(extension) = path.extension() else { return false };
    extensions.iter().any(|listed| extension.eq_ignore_ascii_case(listed))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_past_the_limit_is_refused_unread() {
        let file = tempfile::NamedTempFile::new().unwrap();
        file.as_file().set_len(1_000_001).unwrap();
        assert!(matches!(read(file.path(), 1), Err(FileError::TooLarge { megabytes: 1, .. })));
        assert_eq!(read(file.path(), 2).unwrap().len(), 1_000_001);
    }

    #[test]
    fn a_write_protected_file_stays_as_it_is() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("line.ron");
        write(&path, "old").unwrap();
        let mut permissions = fs::metadata(&path).unwrap().permissions();
        permissions.set_readonly(true);
        fs::set_permissions(&path, permissions).unwrap();

        assert!(write(&path, "new").is_err());
        assert_eq!(fs::read(&path).unwrap(), b"old");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }

    #[cfg(unix)]
    #[test]
    fn saving_through_a_link_keeps_the_link() {
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().join("file");
        let link = folder.path().join("link");
        write(&file, "old").unwrap();
        std::os::unix::fs::symlink(&file, &link).unwrap();
        write(&link, "new").unwrap();
        assert!(link.is_symlink());
        assert_eq!(fs::read(file).unwrap(), b"new");
    }

    #[test]
    fn a_device_name_cannot_leave_the_folder_or_replace_a_file() {
        let folder = tempfile::tempdir().unwrap();
        let first = dated_path(folder.path(), "../../FU 1", "ron").unwrap();
        assert_eq!(first.parent(), Some(folder.path()));
        write(&first, "").unwrap();
        assert_ne!(dated_path(folder.path(), "../../FU 1", "ron").unwrap(), first);
    }
}

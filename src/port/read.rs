//! Reading from the system's streams and sockets.

use std::io::{self, ErrorKind, Read};

/// Whether a read has failed only because nothing has arrived yet.
pub fn is_timeout(error: &io::Error) -> bool {
    matches!(error.kind(), ErrorKind::Interrupted | ErrorKind::TimedOut | ErrorKind::WouldBlock)
}

/// Appends one read's bytes, which may be none. An error means that the other end is gone.
pub fn read_some(source: &mut impl Read, into: &mut Vec<u8>) -> io::Result<()> {
    let mut chunk = [0; 512];
    match source.read(&mut chunk) {
        Ok(0) => return Err(ErrorKind::UnexpectedEof.into()),
        Ok(length) => into.extend(&chunk[..length]),
        Err(error) if is_timeout(&error) => {}
        Err(error) => return Err(error),
    }
    Ok(())
}

//! Makes each protocol's refusal an error, which is put into words only when it is shown.

use std::fmt;

use crate::protocol::can::{devicenet, sdo};
use crate::protocol::{din66019, modbus, pkw};

macro_rules! error_by_explanation {
    ($($refusal:ty),+) => {$(
        impl fmt::Display for $refusal {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str(&self.explanation())
            }
        }

        impl std::error::Error for $refusal {}
    )+};
}

error_by_explanation!(
    sdo::Abort,
    devicenet::Refusal,
    din66019::Refusal,
    modbus::Exception,
    pkw::Refusal
);

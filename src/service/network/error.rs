//! Why a device on the network was not found or not changed.

use crate::bus::BusError;
use crate::bus::profinet::dcp::DcpError;
use crate::catalog::StationNameError;
use crate::i18n::tr;
use crate::port::PortError;
use crate::protocol::profinet::dcp::IpProblem;
use crate::storage::FileError;

#[derive(Debug, thiserror::Error)]
pub enum NetworkError {
    #[error(transparent)]
    Port(#[from] PortError),
    #[error(transparent)]
    Dcp(#[from] DcpError),
    #[error(transparent)]
    Bus(#[from] BusError),
    #[error(transparent)]
    Log(#[from] FileError),
    #[error("{}", tr!("network-unknown", name, port))]
    Unknown { name: String, port: String },
    #[error("{}", tr!("network-none-fits", port))]
    NoneFits { port: String },
    #[error("{}", tr!("network-ambiguous", names))]
    Ambiguous { names: String },
    #[error("{}", tr!("network-no-ip", name = _0))]
    NoAddress(String),
    #[error("{}", tr!("network-not-taken"))]
    NotTaken,
}

/// What speaks against a new name or IP address.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Objection {
    #[error(transparent)]
    Name(#[from] StationNameError),
    #[error(transparent)]
    Ip(#[from] IpProblem),
    #[error("{}", tr!("network-in-use", other = _0))]
    InUse(String),
}

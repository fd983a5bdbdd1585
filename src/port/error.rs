//! Why a port cannot be opened or used.

use crate::i18n::tr;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum PortError {
    #[error("{}", tr!("port-not-found", port))]
    NotFound { port: String },
    #[error("{}", tr!("port-busy", port))]
    Busy { port: String },
    #[error("{}", tr!("port-permission", port))]
    Permission { port: String },
    #[error("{}", tr!("port-unreachable", port, cause))]
    Unreachable { port: String, cause: String },
    #[error("{}", tr!("port-unusable", port, cause))]
    Unusable { port: String, cause: String },
    #[error("{}", tr!("port-lost", port))]
    Lost { port: String },
    #[cfg(target_os = "linux")]
    #[error("{}", tr!("can-missing", port))]
    CanMissing { port: String },
    #[cfg(target_os = "linux")]
    #[error("{}", tr!("can-down", port))]
    CanDown { port: String },
    #[cfg(target_os = "linux")]
    #[error("{}", tr!("can-bus-off", port))]
    CanBusOff { port: String },
    #[cfg(target_os = "linux")]
    #[error("{}", tr!("can-alone", port))]
    CanAlone { port: String },
    #[cfg(target_os = "linux")]
    #[error("{}", tr!("can-garbled", port))]
    CanGarbled { port: String },
    #[error("{}", tr!("port-no-route", port, cause))]
    NoRoute { port: String, cause: String },
    #[error("{}", tr!("ethernet-missing", port))]
    NoInterface { port: String },
    /// Why a station name led to no address.
    #[error("{0}")]
    Unresolved(String),
    #[cfg(target_os = "linux")]
    #[error("{}", tr!("ethernet-down", port))]
    InterfaceDown { port: String },
    #[cfg(target_os = "linux")]
    #[error("{}", tr!("ethernet-rights", port, program))]
    NoRawRights { port: String, program: String },
    #[cfg(windows)]
    #[error("{}", tr!("npcap-missing"))]
    NoNpcap,
    #[cfg(windows)]
    #[error("{}", tr!("npcap-refuses", port, cause))]
    NpcapRefuses { port: String, cause: String },
    #[error("{}", tr!("can-rate", rate))]
    CanRate { rate: u32 },
}

//! Why a request on a bus has failed.

use super::profinet::ProfinetError;
use crate::catalog::BusKind;
use crate::i18n::tr;
use crate::port::PortError;
use crate::protocol::can::devicenet;
use crate::protocol::profibus::Diagnosis;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum BusError {
    #[error(transparent)]
    Port(#[from] PortError),
    #[error(transparent)]
    Profinet(#[from] ProfinetError),
    #[error("{}", tr!("bus-no-reply", address))]
    NoReply { address: u8 },
    #[error("{}", tr!("modbus-unit-silent", address))]
    UnitSilent { address: u8 },
    #[error("{}", tr!("modbus-not-behind-gateway", address))]
    NotBehindGateway { address: u8 },
    #[error("{}", tr!("cli-wrong-bus", model, bus))]
    NoDriver { model: String, bus: BusKind },
    #[error("{}", tr!("bus-garbled", address))]
    Garbled { address: u8 },
    /// The device answers, but not to what was asked.
    #[error("{}", tr!("bus-not-carried-out", address))]
    NotCarriedOut { address: u8 },
    #[error("{}", tr!("bus-busy", address))]
    Busy { address: u8 },
    /// A reply to an earlier request may still come. Asking again is no further attempt.
    #[error("{}", tr!("bus-no-reply", address))]
    Settling { address: u8 },
    /// A control cycle has given way to a stop.
    #[error("{}", tr!("cancelled"))]
    Overtaken,
    /// The connection is a new one, on which our words may mean something else.
    #[error("{}", tr!("bus-reconnected"))]
    Reconnected,
    #[error("{}", tr!("bus-other-master"))]
    OtherMaster,
    #[error("{}", tr!("bus-owned", address))]
    Owned { address: u8 },
    #[error("{}", tr!("bus-duplicate-mac", address))]
    DuplicateMac { address: u8 },
    #[error("{}", tr!("can-silent", address))]
    CanSilent { address: u8 },
    #[error("{}", tr!("can-refused"))]
    CanRefused,
    #[error("{}", tr!("bus-not-started", address, diagnosis = diagnosis.text()))]
    NotStarted { address: u8, diagnosis: Diagnosis },
    #[error("{}", tr!("bus-not-started", address, diagnosis = refusal))]
    ConnectionRefused { address: u8, refusal: devicenet::Refusal },
    #[error("{}", tr!("bus-not-started", address, diagnosis = tr!("dp-needs-gsd")))]
    NeedsGsd { address: u8 },
    /// The slave's ident number is not one of its model's maker.
    #[error("{}", tr!("bus-not-started", address, diagnosis = tr!("dp-other-device", diagnosis = diagnosis.text())))]
    OtherSlave { address: u8, diagnosis: Diagnosis },
}

//! Why a PROFINET device has not served a request.

use crate::i18n::tr;
use crate::protocol::profinet::record::Place;
use crate::protocol::profinet::rpc::Status;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ProfinetError {
    #[error("{}", tr!("profinet-silent"))]
    Silent,
    #[error("{}", tr!("profinet-rejected"))]
    Rejected,
    #[error("{}", tr!("profinet-other-maker", name = _0))]
    OtherMaker(String),
    #[error("{}", tr!("profinet-no-connection", status = _0))]
    NoConnection(Status),
    #[error("{}", tr!("profinet-record", index = place.index, slot = place.slot, subslot = place.subslot, status))]
    Record { place: Place, status: Status },
}

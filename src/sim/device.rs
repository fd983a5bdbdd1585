//! What a test or the demo can do to one simulated device.

use super::Memory;

/// What a person at the cabinet can do to a device.
pub trait Simulated {
    fn memory(&mut self) -> &mut Memory;

    fn trip(&mut self, code: i64);

    fn power_cycle(&mut self);

    fn f_host(&mut self) -> Option<&mut FHost> {
        None
    }
}

/// What the simulated F-host asks for.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct FHost {
    /// SLS, SSR, SDI-P, SDI-N and SOS, in the order of P820.
    pub requests: [bool; 5],
    pub sls_level: u8,
    /// Set by the operator, and cleared when the module has seen it.
    pub acknowledge: bool,
    /// Seconds until an acknowledgement can work; `None` while there is nothing to acknowledge.
    pub reintegration_in: Option<f64>,
}

//! The data of the DP services: parameters, configuration and diagnosis.

use std::time::Duration;

/// The global command that takes all outputs to their safe state.
pub const CLEAR: u8 = 0x02;

/// A service access point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sap(pub u8);

impl Sap {
    pub const GLOBAL_CONTROL: Self = Self(58);
    pub const GET_CONFIGURATION: Self = Self(59);
    pub const DIAGNOSIS: Self = Self(60);
    pub const PARAMETERS: Self = Self(61);
    pub const CHECK_CONFIGURATION: Self = Self(62);
    pub const MASTER: Self = Self(62);
}

/// The data of `Set_Prm`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Parameters {
    pub status: u8,
    /// Their product is the watchdog's time in steps of 10 ms.
    pub factors: [u8; 2],
    pub ident: u16,
    pub groups: u8,
    pub user: Vec<u8>,
}

impl Parameters {
    pub const LOCK: u8 = 0x80;
    pub const UNLOCK: u8 = 0x40;
    pub const WATCHDOG: u8 = 0x08;

    pub fn encode(&self) -> Vec<u8> {
        let [first, second] = self.factors;
        let [high, low] = self.ident.to_be_bytes();
        // A least reply delay of 0 keeps the slave's own.
        [&[self.status, first, second, 0, high, low, self.groups], &self.user[..]].concat()
    }

    pub fn decode(data: &[u8]) -> Option<Self> {
        let (&[status, first, second, _, high, low, groups], user) = data.split_first_chunk()?;
        let ident = u16::from_be_bytes([high, low]);
        Some(Self { status, factors: [first, second], ident, groups, user: user.to_vec() })
    }

    pub fn watchdog(&self) -> Option<Duration> {
        let steps: u64 = self.factors.map(u64::from).iter().product();
        (self.status & Self::WATCHDOG != 0).then(|| Duration::from_millis(10 * steps))
    }
}

/// The bytes of cyclic data that a configuration describes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Lengths {
    pub outputs: usize,
    pub inputs: usize,
}

impl Lengths {
    const MAX: usize = 244;

    /// `None` for a configuration that is cut short, or too long for a frame.
    pub fn of(configuration: &[u8]) -> Option<Self> {
        // The bits under `mask` hold the count less one, and bit 6 makes it a count of words.
        let size = |byte: u8, mask: u8| {
            let count = usize::from(byte & mask) + 1;
            if byte & 0x40 == 0 { count } else { 2 * count }
        };
        let mut lengths = Self::default();
        let mut bytes = configuration.iter().copied();
        while let Some(identifier) = bytes.next() {
            if identifier & 0x30 != 0 {
                if identifier & 0x20 != 0 {
                    lengths.outputs += size(identifier, 0xF);
                }
                if identifier & 0x10 != 0 {
                    lengths.inputs += size(identifier, 0xF);
                }
                continue;
            }
            // The special format: length bytes follow, then bytes that only the maker knows.
            if identifier & 0x80 != 0 {
                lengths.outputs += size(bytes.next()?, 0x3F);
            }
            if identifier & 0x40 != 0 {
                lengths.inputs += size(bytes.next()?, 0x3F);
            }
            for _ in 0..identifier & 0xF {
                bytes.next()?;
            }
        }
        (lengths.outputs.max(lengths.inputs) <= Self::MAX).then_some(lengths)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnosis {
    /// The three status bytes, the first one lowest.
    pub flags: u32,
    /// The master that the slave is locked to.
    pub master: Option<u8>,
    pub ident: u16,
    pub extended: Vec<u8>,
}

impl Diagnosis {
    pub const NOT_READY: u32 = 0x02;
    pub const CONFIGURATION_FAULT: u32 = 0x04;
    pub const EXTENDED_DIAGNOSIS: u32 = 0x08;
    pub const NOT_SUPPORTED: u32 = 0x10;
    pub const PARAMETER_FAULT: u32 = 0x40;
    pub const WANTS_PARAMETERS: u32 = 0x0100;
    pub const STATIC_DIAGNOSIS: u32 = 0x0200;
    /// Every slave sets this bit.
    pub const ALWAYS: u32 = 0x0400;
    pub const WATCHDOG_ON: u32 = 0x0800;
    pub const FREEZE_MODE: u32 = 0x1000;
    pub const SYNC_MODE: u32 = 0x2000;
    pub const OVERFLOW: u32 = 0x80_0000;
    const NO_MASTER: u8 = 0xFF;

    pub fn has(&self, flags: u32) -> bool {
        self.flags & flags != 0
    }

    pub fn decode(data: &[u8]) -> Option<Self> {
        let (&[first, second, third, master, high, low], extended) = data.split_first_chunk()?;
        Some(Self {
            flags: u32::from_le_bytes([first, second, third, 0]),
            master: (master != Self::NO_MASTER).then_some(master),
            ident: u16::from_be_bytes([high, low]),
            extended: extended.to_vec(),
        })
    }

    pub fn encode(&self) -> Vec<u8> {
        let master = [self.master.unwrap_or(Self::NO_MASTER)];
        [&self.flags.to_le_bytes()[..3], &master, &self.ident.to_be_bytes(), &self.extended]
            .concat()
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::bytes;

    /// The four forms of 7.2.1 in KEB's manual, PPO 2 from a GSD, and the special format.
    #[test]
    fn configurations_give_their_lengths() {
        let lengths = |text| Lengths::of(&bytes(text)).map(|read| (read.outputs, read.inputs));
        for text in ["B7 A3 93", "B7 A1 A1 93", "B7 A1 A1 91 91", "B7 E0 E0 D0 D0"] {
            assert_eq!(lengths(text), Some((12, 12)), "{text}");
        }
        assert_eq!([lengths("F3 F5"), lengths("00 F1")], [Some((20, 20)), Some((4, 4))]);
        assert_eq!([lengths("C1 C3 05 FD"), lengths("C1 C3")], [Some((8, 6)), None]);
    }

    /// From the start-up of a Festo valve terminal.
    #[test]
    fn captured_parameters() {
        let data = bytes("B8 1E 01 00 0A 35 01 00 00 00 82 00 00 00");
        let parameters = Parameters::decode(&data).unwrap();
        assert_eq!(
            (parameters.ident, parameters.watchdog()),
            (0x0A35, Some(Duration::from_millis(300)))
        );
        assert_eq!(parameters.encode(), data);
    }

    proptest! {
        #![proptest_config(crate::testing::seeded())]
        #[test]
        fn any_bytes_are_read_or_refused(data in prop::collection::vec(any::<u8>(), 0..40)) {
            prop_assert!(Lengths::of(&data).is_none_or(|lengths| lengths.outputs <= Lengths::MAX));
            prop_assert_eq!(Diagnosis::decode(&data).map(|read| read.encode()), (data.len() >= 6).then_some(data));
        }
    }
}

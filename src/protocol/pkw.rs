//! The parameter channel (PKW): orders, replies and refusals. BU 2800 6.4.3.

/// The fields of the channel, whichever bus carries them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Pkw {
    /// Order or reply code (AK).
    pub code: u8,
    pub number: u16,
    pub index: u8,
    pub value: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Width {
    Word,
    DoubleWord,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    Nothing,
    Read { array: bool },
    Write { array: bool, width: Width, ram_only: bool },
    CountElements,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reply {
    Nothing,
    Value { array: bool, width: Width },
    ElementCount,
    Refused,
}

impl Order {
    pub fn code(self) -> u8 {
        use Width::{DoubleWord, Word};
        match self {
            Self::Nothing => 0,
            Self::Read { array: false } => 1,
            Self::Read { array: true } => 6,
            Self::CountElements => 9,
            Self::Write { array, width, ram_only } => match (array, width, ram_only) {
                (false, Word, false) => 2,
                (false, DoubleWord, false) => 3,
                (true, Word, false) => 7,
                (true, DoubleWord, false) => 8,
                (true, DoubleWord, true) => 11,
                (true, Word, true) => 12,
                (false, DoubleWord, true) => 13,
                (false, Word, true) => 14,
            },
        }
    }

    pub fn from_code(code: u8) -> Option<Self> {
        let width = if matches!(code, 3 | 8 | 11 | 13) { Width::DoubleWord } else { Width::Word };
        let array = matches!(code, 6 | 7 | 8 | 11 | 12);
        match code {
            0 => Some(Self::Nothing),
            1 | 6 => Some(Self::Read { array }),
            2 | 3 | 7 | 8 | 11..=14 => Some(Self::Write { array, width, ram_only: code >= 11 }),
            9 => Some(Self::CountElements),
            _ => None,
        }
    }

    pub fn on(self, number: u16, index: u8, value: u32) -> Pkw {
        Pkw { code: self.code(), number, index, value }
    }
}

impl Reply {
    pub fn code(self) -> u8 {
        match self {
            Self::Nothing => 0,
            Self::Value { array: false, width: Width::Word } => 1,
            Self::Value { array: false, width: Width::DoubleWord } => 2,
            Self::Value { array: true, width: Width::Word } => 4,
            Self::Value { array: true, width: Width::DoubleWord } => 5,
            Self::ElementCount => 6,
            Self::Refused => 7,
        }
    }

    pub fn from_code(code: u8) -> Option<Self> {
        match code {
            0 => Some(Self::Nothing),
            1 | 4 => Some(Self::Value { array: code == 4, width: Width::Word }),
            2 | 5 => Some(Self::Value { array: code == 5, width: Width::DoubleWord }),
            6 => Some(Self::ElementCount),
            7 => Some(Self::Refused),
            _ => None,
        }
    }
}

impl Pkw {
    pub fn subject(&self) -> (u16, u8) {
        (self.number, self.index)
    }

    /// Whether this is the reply to `order`. A busy device repeats its previous reply.
    pub fn answers(&self, order: &Self) -> bool {
        match (Order::from_code(order.code), Reply::from_code(self.code)) {
            (Some(Order::Nothing), reply) => reply == Some(Reply::Nothing),
            _ if self.subject() != order.subject() => false,
            (_, Some(Reply::Refused))
            | (Some(Order::Read { .. }), Some(Reply::Value { .. }))
            | (Some(Order::CountElements), Some(Reply::ElementCount)) => true,
            (Some(Order::Write { width, .. }), Some(Reply::Value { .. })) => {
                let mask = if width == Width::Word { 0xFFFF } else { u32::MAX };
                // The examples of 6.4.4 confirm a write once with its value and once with 0.
                self.value == 0 || (self.value ^ order.value) & mask == 0
            }
            _ => false,
        }
    }

    pub fn refusal(&self) -> Option<Refusal> {
        (self.code == Reply::Refused.code()).then_some(Refusal(self.value as u16))
    }
}

/// The reason in a refusing reply.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Refusal(pub u16);

impl Refusal {
    pub const UNKNOWN_NUMBER: Self = Self(0);
    pub const READ_ONLY: Self = Self(1);
    pub const OUT_OF_LIMITS: Self = Self(2);
    pub const BAD_INDEX: Self = Self(3);
    pub const NOT_AN_ARRAY: Self = Self(4);
    pub const WRONG_TYPE: Self = Self(5);
    pub const ONLY_ZERO: Self = Self(6);
    pub const DESCRIPTION_FIXED: Self = Self(7);
    pub const NO_DESCRIPTION: Self = Self(9);
    pub const BAD_ORDER: Self = Self(201);
    pub const NOT_REPRESENTABLE: Self = Self(202);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn codes_are_those_of_the_manual() {
        let write = |array, width, ram_only| Order::Write { array, width, ram_only };
        for (code, order) in [
            (0, Order::Nothing),
            (1, Order::Read { array: false }),
            (2, write(false, Width::Word, false)),
            (3, write(false, Width::DoubleWord, false)),
            (6, Order::Read { array: true }),
            (7, write(true, Width::Word, false)),
            (8, write(true, Width::DoubleWord, false)),
            (9, Order::CountElements),
            (11, write(true, Width::DoubleWord, true)),
            (12, write(true, Width::Word, true)),
            (13, write(false, Width::DoubleWord, true)),
            (14, write(false, Width::Word, true)),
        ] {
            assert_eq!((order.code(), Order::from_code(code)), (code, Some(order)));
        }
        assert_eq!([4, 5, 10, 15].map(Order::from_code), [None; 4]);
    }

    #[test]
    fn a_reply_to_an_earlier_order_is_no_answer() {
        let order = Pkw { code: 2, number: 102, index: 1, value: 1000 };
        let reply = Pkw { code: 1, ..order };
        assert!(reply.answers(&order));
        assert!(Pkw { value: 0, ..reply }.answers(&order));
        assert!(!Pkw { value: 200, ..reply }.answers(&order));
        assert!(!Pkw { index: 0, ..reply }.answers(&order));
        assert!(!Pkw { code: 7, number: 103, ..reply }.answers(&order));
    }
}

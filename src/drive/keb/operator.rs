//! The F5 through its PROFIBUS operator. The operator's manual, chapters 7 and 9.

use super::{CONTROL_WORD, Link, Place, STATUS_WORD, absent};
use crate::catalog::{Address, Maker};
use crate::drive::profibus::{Channel, Quirks};
use crate::drive::{DriveError, Reason, Scaling, Words, padded, unless_refused};
use crate::protocol::profibus::Lengths;
use crate::protocol::profibus::drivecom::{self, INDEX_OFFSET, Message, Refusal, Service};

const SOFTWARE_VERSION: u16 = 0x5FF0;
const VALUE_SWAPPING: u16 = 0x5FF4;
/// The descriptions of the inputs and the outputs.
const DESCRIPTIONS: [u16; 2] = [0x6000, 0x6001];
const BUSY_ATTEMPTS: usize = 20;

fn refused(refusal: Refusal) -> DriveError {
    let reason = match refusal {
        Refusal::INDEX | Refusal::SUBINDEX | Refusal::SET => Reason::Absent,
        Refusal::READ_ONLY => Reason::ReadOnly,
        _ => Reason::Other,
    };
    DriveError::Refused { reason, text: refusal.explanation() }
}

/// The flow chart of 7.5.
fn confirmation(
    channel: &mut Channel,
    mut order: Message,
    swapped: bool,
) -> Result<Message, DriveError> {
    let mut sent = false;
    channel.converse(|reply, request| {
        let reply = Message::decode(reply, swapped);
        if sent && reply.confirms(&order) {
            return Some(reply);
        }
        // An order that was given up ends first: its confirmation could pass for ours.
        let standing = Message::decode(request, swapped);
        if !sent && standing.service != Service::None && standing.handshake != reply.handshake {
            return None;
        }
        // Our handshake on another subject ends an order from before the start, so ours is still new.
        if !std::mem::replace(&mut sent, true) || reply.handshake == order.handshake {
            order.handshake = !reply.handshake;
        }
        *request = order.encode(swapped);
        None
    })
}

fn carry_out(channel: &mut Channel, order: Message, swapped: bool) -> Result<u32, DriveError> {
    for _ in 0..BUSY_ATTEMPTS {
        let reply = confirmation(channel, order, swapped)?;
        if reply.refusal != Some(Refusal::BUSY) {
            return reply.refusal.map_or(Ok(reply.value), |refusal| Err(refused(refusal)));
        }
    }
    Err(refused(Refusal::BUSY))
}

/// Finds the byte order, and gives the cyclic data the lengths that the mapping asks for.
fn prepare(channel: &mut Channel) -> Result<Quirks, DriveError> {
    if let Some(quirks) = channel.quirks() {
        return Ok(quirks);
    }
    channel.expect(Maker::Keb)?;
    // With its bytes swapped, this index is no parameter's.
    let mut answers =
        |swapped| unless_refused(carry_out(channel, Message::read(SOFTWARE_VERSION, 0), swapped));
    let swaps_channel = answers(false)?.is_none() && answers(true)?.is_some();
    let mut read = |index, subindex| {
        unless_refused(carry_out(channel, Message::read(index, subindex), swaps_channel))
    };

    let swaps_words = read(VALUE_SWAPPING, 0)?.is_some_and(|bits| bits & 1 != 0);
    let (mut lengths, mut lacks_first_word) = ([None; 2], [false; 2]);
    for (side, first) in [STATUS_WORD, CONTROL_WORD].into_iter().enumerate() {
        lengths[side] = read(DESCRIPTIONS[side], 1)?.map(|bytes| bytes as usize);
        let index = read(DESCRIPTIONS[side], 2)?;
        lacks_first_word[side] = lengths[side] == Some(0)
            || index.is_some_and(|index| index != u32::from(first + INDEX_OFFSET));
    }
    if let [Some(inputs), Some(outputs)] = lengths {
        let wanted = drivecom::configuration(outputs, inputs);
        if Lengths::of(&wanted) != Lengths::of(&channel.configuration()?) {
            channel.reconfigure(&wanted)?;
        }
    }
    let quirks = Quirks { swaps_channel, swaps_words, lacks_first_word };
    channel.set_quirks(Some(quirks));
    Ok(quirks)
}

fn object(place: Place) -> Option<(u16, u8)> {
    match place.fieldbus.or(place.address)? {
        Address::Index { index, subindex } => Some((index, subindex)),
        // From 80h on, a group's addresses are the operator's own, which have no sets.
        Address::Number(address) if address & 0x80 != 0 => {
            (place.sets == 1).then_some((address + INDEX_OFFSET, 0))
        }
        Address::Number(address) => Some((address.checked_add(INDEX_OFFSET)?, place.sets)),
        Address::Object { .. } | Address::Input(_) | Address::Coil(_) => None,
    }
}

/// Words that begin with the status or control word, even where the mapping does not.
fn words(channel: &mut Channel, side: usize, first: u16) -> Result<Words, DriveError> {
    let lacks_first = prepare(channel)?.lacks_first_word[side];
    let first = lacks_first.then(|| channel.read(Place::at(first))).transpose()?;
    let mapped = channel.process_words()?;
    Ok(padded(first.map(|word| word as u16).into_iter().chain(mapped[side].iter().copied())))
}

impl Link for Channel<'_> {
    fn greet(&mut self) {
        self.set_quirks(None);
    }

    fn account(&mut self) -> Result<Vec<String>, DriveError> {
        prepare(self)?;
        Ok(Channel::account(self)?)
    }

    fn read(&mut self, place: Place) -> Result<i32, DriveError> {
        let (index, subindex) = object(place).ok_or_else(absent)?;
        let swapped = prepare(self)?.swaps_channel;
        carry_out(self, Message::read(index, subindex), swapped).map(u32::cast_signed)
    }

    fn write(&mut self, place: Place, value: i32) -> Result<(), DriveError> {
        let (index, subindex) = object(place).ok_or_else(absent)?;
        let swapped = prepare(self)?.swaps_channel;
        if DESCRIPTIONS.contains(&index) {
            // What control has left in the outputs must not reach the parameters mapped next.
            self.clear_words();
            self.set_quirks(None);
        }
        carry_out(self, Message::write(index, subindex, value.cast_unsigned()), swapped).map(drop)
    }

    /// The parameter channel has no such service.
    fn scaling(&mut self, _: u16) -> Result<Option<Scaling>, DriveError> {
        Ok(None)
    }

    fn inputs(&mut self) -> Result<Words, DriveError> {
        words(self, 0, STATUS_WORD)
    }

    fn outputs(&mut self) -> Result<Words, DriveError> {
        words(self, 1, CONTROL_WORD)
    }
}

//! NORD's parameters and process data over CANopen and the system bus. BU 2800 chapter 4.

use std::time::Duration;

use super::channel::SETS;
use super::identify::{self, Questions};
use super::words::SET_SHIFT;
use crate::bus::BusError;
use crate::catalog::{DataType, Fact, Key, ModelKind, Parameter, Shape, Value, Values};
use crate::drive::canopen::{Channel, refused};
use crate::drive::generic::{self, Objects};
use crate::drive::{
    Drive, DriveError, Identity, Quantity, Reason, Slot, Station, Storage, Words, padded,
    unless_refused,
};
use crate::i18n::tr;
use crate::protocol::can::sdo::{Abort, Object};

/// A parameter's index is its number plus this.
pub const INDEX_OFFSET: u16 = 0x2000;
pub const INTERFACE_NODE: u8 = 5;
/// P740 and P741.
const OUTPUTS: u16 = 740;
pub const INPUTS: u16 = 741;
/// Longer than the pause between two PDOs of a master that is in control.
const MASTER_WATCH: Duration = Duration::from_millis(300);
const POSITION_ATTEMPTS: usize = 3;

/// For the inputs and the outputs, by parameter set: the position's low word and its high word.
pub type Positions = [Vec<Option<(usize, Option<usize>)>>; 2];

/// How a parameter's values lie on the subindices.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Placing {
    shape: Shape,
    /// From one element to the next; 0 for a plain value, which is at subindex 0.
    pub step: u8,
}

impl Placing {
    fn subindex(self, key: &Key) -> Option<u8> {
        let subindex = if self.step == 0 {
            0
        } else {
            key.element * u16::from(self.step) + u16::from(key.set) + 1
        };
        u8::try_from(subindex).ok().filter(|_| self.shape.holds(key))
    }
}

/// Any other abort says nothing about what the device has.
fn unless_absent<T>(result: Result<T, DriveError>) -> Result<Option<T>, DriveError> {
    match result {
        Err(error) if error.reason() == Some(Reason::Absent) => Ok(None),
        result => result.map(Some),
    }
}

fn answers(channel: &mut Channel, number: u16, subindex: u16) -> Result<bool, DriveError> {
    let Ok(subindex) = u8::try_from(subindex) else { return Ok(false) };
    Ok(unless_absent(channel.upload((INDEX_OFFSET + number, subindex)))?.is_some())
}

/// Whether an array without sets steps by 1 or by 4 is not documented, so the device is asked.
/// `expected` decides between four sets and four times the elements.
fn explore(
    channel: &mut Channel,
    number: u16,
    expected: Option<Shape>,
    has_sets: bool,
) -> Result<Option<Placing>, DriveError> {
    match channel.upload((INDEX_OFFSET + number, 1)) {
        Err(error) if error.reason() != Some(Reason::Absent) => return Err(error),
        Err(error) if error == refused(Abort::NO_OBJECT) => return Ok(None),
        Err(_) => {
            return Ok(answers(channel, number, 0)?
                .then_some(Placing { shape: Shape { elements: 1, sets: 1 }, step: 0 }));
        }
        Ok(_) => {}
    }
    let step = if answers(channel, number, 2)? { 1 } else { SETS };
    let mut count = 1;
    while answers(channel, number, count * u16::from(step) + 1)? {
        count += 1;
    }
    let (elements, rest) = (count / u16::from(SETS), count % u16::from(SETS));
    let is_flat = expected.is_some_and(|shape| shape.elements > elements && shape.sets == 1);
    Ok(Some(match has_sets && step == 1 && rest == 0 && !is_flat {
        true => Placing { shape: Shape { elements, sets: SETS }, step: SETS },
        false => Placing { shape: Shape { elements: count, sets: 1 }, step },
    }))
}

fn placing(
    channel: &mut Channel,
    number: u16,
    expected: Option<Shape>,
    has_sets: bool,
) -> Result<Option<Placing>, DriveError> {
    let place = (channel.node, number);
    if let Some(&known) = channel.line.bus.placings.get(&place) {
        return Ok(Some(known));
    }
    let found = explore(channel, number, expected, has_sets)?;
    channel.line.bus.placings.extend(found.map(|placing| (place, placing)));
    Ok(found)
}

/// Four process words from the element `first` on. Only the first, and a position's, have to exist.
pub fn words(
    number: u16,
    step: u8,
    first: u8,
    positions: &[Option<(usize, Option<usize>)>],
    mut upload: impl FnMut(Object) -> Result<Vec<u8>, DriveError>,
) -> Result<Words, DriveError> {
    let mut read = |word: usize| {
        let subindex = (first + word as u8).saturating_mul(step).saturating_add(1);
        upload((INDEX_OFFSET + number, subindex)).map(|data| generic::number(&data, None) as u16)
    };
    let mut words = padded([read(0)?]);
    let position = positions.get(usize::from(words[0] >> SET_SHIFT)).copied().flatten();
    let is_plain =
        |&word: &usize| position.is_none_or(|(low, high)| low != word && high != Some(word));
    for word in (1..4).filter(is_plain) {
        words[word] = unless_absent(read(word))?.unwrap_or(0);
    }
    match position {
        None => Ok(words),
        Some((low, None)) => {
            words[low] = read(low)?;
            Ok(words)
        }
        // Each half takes an SDO of its own, and the shaft may turn in between.
        Some((low, Some(high))) => {
            words[high] = read(high)?;
            for _ in 0..POSITION_ATTEMPTS {
                words[low] = read(low)?;
                let again = read(high)?;
                if std::mem::replace(&mut words[high], again) == again {
                    return Ok(words);
                }
            }
            Err(DriveError::other(tr!("canopen-torn-position")))
        }
    }
}

/// Identification asks without a model, and so without knowing which parameters have sets.
impl Questions for Channel<'_> {
    fn value(&mut self, number: u16, element: Option<u8>) -> Result<Option<i64>, DriveError> {
        let key = Key { id: "".into(), element: element.unwrap_or(0).into(), set: 0 };
        let placing = unless_refused(explore(self, number, None, false))?.flatten();
        let Some(subindex) = placing.and_then(|own| own.subindex(&key)) else {
            return Ok(None);
        };
        Ok(unless_refused(self.upload((INDEX_OFFSET + number, subindex)))?
            .map(|data| generic::number(&data, None)))
    }

    fn element_count(&mut self, number: u16) -> Result<Option<u16>, DriveError> {
        Ok(unless_refused(explore(self, number, None, true))?
            .flatten()
            .map(|placing| placing.shape.elements))
    }
}

pub fn identify(channel: &mut Channel) -> Result<Identity, DriveError> {
    if !channel.listens_only() {
        return identify::identify(channel);
    }
    // Nothing can be asked, so the system bus's fixed node numbers have to do.
    let models = match channel.node {
        INTERFACE_NODE => identify::INTERFACES.to_vec(),
        node @ 32..=46 if node % 2 == 0 => identify::INVERTERS.to_vec(),
        _ => Vec::new(),
    };
    Ok(Identity { models, ..Identity::default() })
}

pub struct NordDrive<'a> {
    pub channel: Channel<'a>,
    pub station: &'a Station,
}

impl NordDrive<'_> {
    fn placing(&mut self, parameter: &Parameter) -> Result<Option<Placing>, DriveError> {
        let Some(number) = parameter.number() else { return Ok(None) };
        let shape = parameter.shape;
        match (parameter.is_confirmed(Fact::Shape), shape.sets, shape.elements) {
            (true, 1, 1) => Ok(Some(Placing { shape, step: 0 })),
            (true, 2.., _) => Ok(Some(Placing { shape, step: SETS })),
            _ => placing(
                &mut self.channel,
                number,
                (!parameter.is_raw).then_some(shape),
                self.station.model.sets.count > 1,
            ),
        }
    }

    fn object(&mut self, key: &Key) -> Result<(Object, Option<DataType>), DriveError> {
        let parameter =
            self.station.model.parameter(&key.id).ok_or_else(|| refused(Abort::NO_OBJECT))?;
        if self.channel.listens_only() {
            return Err(DriveError::other(tr!("canopen-listening")));
        }
        let subindex = self.placing(&parameter)?.and_then(|placing| placing.subindex(key));
        let (number, subindex) =
            parameter.number().zip(subindex).ok_or_else(|| refused(Abort::NO_SUBINDEX))?;
        Ok(((INDEX_OFFSET + number, subindex), parameter.data_type))
    }

    fn learn_positions(&mut self) -> Result<Positions, DriveError> {
        let model = &self.station.model;
        let settings = self.read_present(&super::process::keys(model))?;
        let position = |slots: &[Slot]| {
            let slot = slots.iter().find(|slot| slot.quantity == Quantity::Position)?;
            Some((slot.word, slot.high_word))
        };
        let layouts = (0..SETS).map(|set| super::process::layout(model, &settings, set));
        let (inputs, outputs) =
            layouts.map(|own| (position(&own.actuals), position(&own.setpoints))).unzip();
        let positions = [inputs, outputs];
        self.channel.line.bus.positions.insert(self.channel.node, positions.clone());
        Ok(positions)
    }

    /// From the PDOs while they flow, and otherwise from the parameters that mirror them.
    fn process(&mut self, side: usize, axis: usize) -> Result<Words, DriveError> {
        self.channel.line.serve();
        let is_inverter = self.station.model.kind == ModelKind::Inverter;
        let node = if is_inverter { self.channel.node } else { 32 + 2 * axis as u8 };
        let overheard = self.channel.line.bus.master.process_data(node)[side]
            .map(|data| padded(generic::words(data)));
        if self.channel.listens_only() {
            return overheard.ok_or_else(|| DriveError::other(tr!("canopen-no-pdo")));
        }
        // P176 and P177 hold one word for the interface, then six for each inverter.
        let (number, first) = if is_inverter {
            ([INPUTS, OUTPUTS][side], 0)
        } else {
            ([177, 176][side], 1 + 6 * axis as u8)
        };
        match (placing(&mut self.channel, number, None, false)?, overheard) {
            (Some(Placing { step, .. }), _) => {
                let positions = match self.channel.line.bus.positions.get(&node) {
                    _ if !is_inverter => Positions::default(),
                    Some(known) => known.clone(),
                    None => self.learn_positions()?,
                };
                words(number, step, first, &positions[side], |object| self.channel.upload(object))
            }
            (None, overheard) => overheard.ok_or_else(|| refused(Abort::NO_OBJECT)),
        }
    }
}

impl Drive for NordDrive<'_> {
    fn station(&self) -> &Station {
        self.station
    }

    fn identify(&mut self) -> Result<Identity, DriveError> {
        self.channel.identify()
    }

    fn read(&mut self, key: &Key) -> Result<Value, DriveError> {
        let (object, data) = self.object(key)?;
        Ok(generic::number(&self.channel.upload(object)?, data).into())
    }

    fn write(&mut self, key: &Key, value: &Value, storage: Storage) -> Result<(), DriveError> {
        let raw = crate::drive::integer(value)?;
        storage.permanent_only()?;
        let (object, _) = self.object(key)?;
        let bytes = generic::bytes(raw, self.channel.upload(object)?.len())?;
        if super::process::keys(&self.station.model).iter().any(|own| own.id == key.id) {
            self.channel.line.bus.positions.remove(&self.channel.node);
        }
        self.channel.download(object, &bytes)
    }

    /// An interface keeps what CANopen has written only after the save command.
    fn store(&mut self) -> Result<(), DriveError> {
        if self.station.model.kind == ModelKind::Inverter { Ok(()) } else { self.channel.store() }
    }

    fn shape(
        &mut self,
        parameter: &Parameter,
        _seen: &mut Values,
    ) -> Result<Option<Shape>, DriveError> {
        Ok(self.placing(parameter)?.map(|placing| placing.shape))
    }

    fn account(&mut self) -> Result<Vec<String>, DriveError> {
        self.channel.account()
    }

    fn begin_control(&mut self) -> Result<(), DriveError> {
        if self.channel.listens_only() {
            return Err(DriveError::other(tr!("canopen-listening")));
        }
        self.learn_positions()?;
        self.channel.watch(MASTER_WATCH)?;
        let (node, master) = (self.channel.node, &mut self.channel.line.bus.master);
        match master.is_driven(node) {
            true => Err(BusError::Owned { address: node }.into()),
            false => Ok(master.start(node)?),
        }
    }

    fn inputs(&mut self, axis: usize) -> Result<Words, DriveError> {
        self.process(0, axis)
    }

    fn outputs(&mut self, axis: usize) -> Result<Words, DriveError> {
        self.process(1, axis)
    }
}

//! Names the bytes of a stream: from its connect request and the GSDML, or as the user says.

use super::connections::{Connections, PlcConnection};
use super::field_writer::FieldWriter;
use super::known::{KnownDevices, KnownMaker, PpoLayout};
use super::stream::Stream;
use crate::description::gsdml::{Io, IoItem, ItemKind};
use crate::i18n::tr;
use crate::project::{Part, PartKind};
use crate::protocol::profinet::connect::Submodule;
use crate::protocol::profisafe::{FRecord, TRAILER};

/// Gives `stream` its name and its fields anew.
pub fn lay_out(
    stream: &mut Stream,
    known: &KnownDevices,
    connections: &Connections,
    parts: &[Part],
) {
    let connect = connections.of_stream(stream.source, stream.destination, stream.frame_id);
    stream.has_connect = connect.is_some();
    if let Some((connection, relation)) = connect {
        let direction = if relation.is_input { "in" } else { "out" };
        stream.name = format!("{} {direction}", connections.name(connection.device));
        stream.ticks = Some(relation.ticks);
    } else {
        stream.name = stream.id();
    }
    stream.clear_fields();

    // A part that the user has laid out takes the place of the submodule at its offset.
    let mut users_offsets = Vec::new();
    for part in parts {
        if (part.stream.is_empty() || stream.is_called(&part.stream))
            && let Some(offset) = usize::from(part.offset).checked_sub(stream.data_start)
        {
            add_part(stream, offset, part, known);
            users_offsets.push(offset);
        }
    }
    if let Some((connection, relation)) = connect {
        let submodules = &connection.configuration.submodules;
        for &(position, offset) in &relation.offsets {
            let offset = usize::from(offset);
            if !users_offsets.contains(&offset)
                && let Some(submodule) =
                    submodules.iter().find(|listed| listed.position == position)
            {
                add_submodule(stream, offset, relation.is_input, submodule, connection, known);
            }
        }
    }
    FieldWriter::for_whole_frame(stream).frame_status();
}

fn add_part(stream: &mut Stream, offset: usize, part: &Part, known: &KnownDevices) {
    let prefix = format!("at{}.", part.offset);
    let mut writer = FieldWriter::new(stream, prefix, String::new(), part.from_device);
    match part.kind {
        PartKind::Words(count) => writer.words(offset, count.into()),
        PartKind::Safe { length, f_par_crc } => {
            writer.plain_bytes(offset, length.into());
            writer.trailer(offset, length.into(), Some(f_par_crc), None);
        }
        PartKind::Ppo(number) => {
            if let Some(maker) = known.maker_of_parts()
                && let Some(ppo) = maker.traffic.ppos.iter().find(|ppo| ppo.number == number)
            {
                writer.ppo(offset, ppo, maker.drive_model.as_deref());
            }
        }
        PartKind::Pns { f_par_crc } => {
            if let Some(maker) = known.maker_of_parts() {
                let safe_data = &maker.traffic.safe_data;
                writer.safe_data(offset, safe_data);
                writer.trailer(offset, safe_data.length, Some(f_par_crc), None);
            }
        }
    }
}

fn add_submodule(
    stream: &mut Stream,
    offset: usize,
    from_device: bool,
    submodule: &Submodule,
    connection: &PlcConnection,
    known: &KnownDevices,
) {
    let (slot, subslot) = submodule.position;
    let prefix =
        if subslot == 1 { format!("slot{slot}.") } else { format!("slot{slot}/{subslot}.") };
    let caption = format!("{} · ", tr!("wire-slot", slot));
    let mut writer = FieldWriter::new(stream, prefix, caption, from_device);

    let length =
        usize::from(if from_device { submodule.input_length } else { submodule.output_length });
    let io = known
        .descriptions(connection.ids)
        .find_map(|gsdml| gsdml.io(submodule.module_ident, submodule.ident));
    let items = io.as_ref().map(|io| if from_device { &io.inputs[..] } else { &io.outputs[..] });
    let record = connection.f_records.get(&submodule.position);
    let safe_length = trailer_length(items.unwrap_or_default(), record)
        .and_then(|trailer| length.checked_sub(trailer));
    let maker = known.maker(connection.ids);

    if let Some(maker) = maker
        && let Some(ppo) = ppo_in_slot(maker, slot, length, io.as_ref())
    {
        writer.ppo(offset, ppo, maker.drive_model.as_deref());
    } else if let Some(maker) = maker
        && safe_length == Some(maker.traffic.safe_data.length)
    {
        writer.safe_data(offset, &maker.traffic.safe_data);
    } else if let Some(items) = items {
        for item in items.iter().filter(|item| item.kind != ItemKind::Trailer) {
            writer.item(&format!("data{}", item.offset), offset, item);
        }
    } else if safe_length.is_none() && length > 2 && length % 2 == 0 {
        writer.words(offset, length / 2);
    } else {
        writer.plain_bytes(offset, safe_length.unwrap_or(length));
    }
    if let Some(safe_length) = safe_length {
        // Only a CRC2 of three bytes can be checked.
        let f_par_crc =
            record.filter(|record| record.has_three_byte_crc()).map(|record| record.stated_crc);
        writer.trailer(offset, safe_length, f_par_crc, record.map(|record| record.watchdog_ms));
    }
    if length > 0 {
        writer.provider_status(offset + length);
    }
}

/// The length of the PROFIsafe trailer, if the description or the F-parameters say that there is one.
fn trailer_length(items: &[IoItem], record: Option<&FRecord>) -> Option<usize> {
    if let Some(trailer) = items.iter().find(|item| item.kind == ItemKind::Trailer) {
        return Some(trailer.length);
    }
    Some(if record?.has_three_byte_crc() { TRAILER } else { TRAILER + 1 })
}

fn ppo_in_slot(
    maker: &KnownMaker,
    slot: u16,
    length: usize,
    io: Option<&Io>,
) -> Option<&'static PpoLayout> {
    if slot < maker.traffic.first_drive_slot {
        return None;
    }
    let fitting: Vec<_> = maker.traffic.ppos.iter().filter(|ppo| ppo.length() == length).collect();
    if let [only] = fitting[..] {
        return Some(only);
    }
    // Only the module's name tells equally long PPOs apart.
    let module_name = io?.name.replace(' ', "");
    fitting.into_iter().find(|ppo| module_name.contains(&format!("PPO{}", ppo.number)))
}

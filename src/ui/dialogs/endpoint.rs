//! The rows of the connect dialog that belong to one kind of endpoint.

use egui::Ui;

use crate::catalog::{BusKind, Decimal};
use crate::driver::BusFacts;
use crate::i18n::tr;
use crate::port::Parity;
use crate::project::{Connection, Endpoint, SerialLine};
use crate::ui::widgets::{choice, input};
use crate::vendor;

const CHARACTER_FIELD: f32 = 166.0;

/// `all_bauds` is whether a search also tries the bus's other rates.
pub fn rows(ui: &mut Ui, connection: &mut Connection, all_bauds: &mut bool) {
    let bus = connection.bus;
    let settings = connection.port_settings();
    match &mut connection.endpoint {
        Endpoint::Serial(line) => {
            serial_row(ui, bus, line, all_bauds);
            // The other serial protocols prescribe them.
            if bus.protocol() == BusKind::Modbus {
                character_row(ui, bus, line, settings.data_bits, settings.stop_bits);
            }
        }
        Endpoint::Can { bit_rate, listen_only } => {
            ui.weak(tr!("connect-baud"));
            baud_choice(ui, bus, bit_rate);
            ui.end_row();
            if bus == BusKind::Canopen {
                ui.label("");
                ui.checkbox(listen_only, tr!("connect-listen-only"));
                ui.end_row();
            }
        }
        Endpoint::Ip { records_at } if bus == BusKind::Profinet => records_row(ui, records_at),
        Endpoint::Ip { .. } => {}
    }
}

fn baud_choice(ui: &mut Ui, bus: BusKind, baud: &mut u32) {
    let facts = BusFacts::of(bus);
    let mut bauds = [facts.bauds, &[*baud], facts.other_bauds].concat();
    bauds.sort_unstable();
    bauds.dedup();
    let entries: Vec<_> = bauds.into_iter().map(|baud| (baud, baud.to_string())).collect();
    choice(ui, tr!("connect-baud"), 95.0, baud, &entries);
}

fn serial_row(ui: &mut Ui, bus: BusKind, line: &mut SerialLine, all_bauds: &mut bool) {
    ui.weak(tr!("connect-baud"));
    ui.horizontal(|ui| {
        baud_choice(ui, bus, &mut line.baud);
        let parities = [
            (Parity::Even, tr!("parity-even")),
            (Parity::Odd, tr!("parity-odd")),
            (Parity::None, tr!("parity-none")),
        ];
        if choice(ui, tr!("connect-parity"), 110.0, &mut line.parity, &parities) {
            // The number of stop bits goes with the parity.
            line.stop_bits = None;
        }
        ui.checkbox(all_bauds, tr!("connect-all-bauds"));
    });
    ui.end_row();
}

fn character_row(
    ui: &mut Ui,
    bus: BusKind,
    line: &mut SerialLine,
    mut data_bits: u8,
    mut stop_bits: u8,
) {
    ui.weak(tr!("connect-character"));
    ui.horizontal(|ui| {
        let lengths = [7, 8].map(|count| (count, tr!("connect-data-bits", count)));
        let choose = |ui: &mut Ui| {
            choice(ui, tr!("connect-data-bits-name"), CHARACTER_FIELD, &mut data_bits, &lengths)
        };
        if ui.add_enabled_ui(bus == BusKind::ModbusAscii, choose).inner {
            line.data_bits = Some(data_bits);
        }
        let stops = [1, 2].map(|count| (count, tr!("connect-stop-bits", count)));
        if choice(ui, tr!("connect-stop-bits-name"), CHARACTER_FIELD, &mut stop_bits, &stops) {
            line.stop_bits = Some(stop_bits);
        }
    });
    ui.end_row();
}

fn records_row(ui: &mut Ui, records_at: &mut Option<(u16, u16)>) {
    ui.weak(tr!("connect-records"));
    let usual = vendor::profinet::usual_records();
    let (mut slot, mut subslot) = records_at.unwrap_or(usual);
    ui.horizontal(|ui| {
        let fields = [(tr!("connect-slot"), &mut slot), (tr!("connect-subslot"), &mut subslot)];
        for (name, number) in fields {
            ui.label(&name);
            if let Some(typed) = input(ui, name, 56.0, &number.to_string(), Decimal::whole) {
                *number = typed;
            }
        }
    });
    *records_at = Some((slot, subslot)).filter(|&position| position != usual);
    ui.end_row();
}

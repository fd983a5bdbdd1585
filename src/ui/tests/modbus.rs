//! A drive that only a data file describes, behind a Modbus TCP server on loopback.

use super::*;
use crate::catalog::BusKind;
use crate::port::TcpServer;
use crate::service::worker::Cancel;
use crate::sim::{self, Bench};

const UNIT: u8 = 2;

/// Serves until `stop`. Returns the server's address and what is behind it.
fn serve_altivar(settings: &str, stop: &Cancel) -> (String, Bench) {
    let mut server = TcpServer::bind("127.0.0.1:0".parse().unwrap()).unwrap();
    let host = server.local_address().to_string();
    let line = crate::driver::default_connection(BusKind::ModbusTcp, &host).port_settings();
    let drive = crate::testing::linked_device("schneider-atv12", UNIT, settings);
    let devices = crate::vendor::simulate(BusKind::ModbusTcp, &[&drive]);
    let bench = Bench::new(devices, line.baud, Default::default());
    let served = bench.clone();
    let stop = stop.clone();
    let serve = move || sim::serve(&mut server, served, line, || stop.check().is_err());
    std::thread::Builder::new().spawn(serve).unwrap();
    (host, bench)
}

#[test]
fn an_altivar_is_found_written_run_and_explains_its_fault() {
    let stop = Cancel::default();
    let (host, bench) = serve_altivar("FR1=164 ACC=1", &stop);
    let home = home();
    let mut window = TestWindow::new(home.path());
    window.click("Connect to a drive");
    window.click("Bus");
    window.click("Modbus TCP");
    window.fill("Host", &host);
    window.see("Schneider Altivar 12 #2");

    window.edit("AC2 = 5.0", "4,5");
    window.click("Write");
    window.see("1 value written and read back");
    assert_eq!(bench.lock().devices.device(UNIT).unwrap().memory().get("AC2", 0, 0), 45);

    window.tab(Tab::Control);
    window.click("Take control");
    window.fill("Setpoint 1: Frequency", "10");
    window.click("▶ Start");
    window.see("State: Running");

    bench.lock().devices.device(UNIT).unwrap().trip(9);
    window.see("OCF: Overcurrent");
    window.click("Acknowledge");
    window.see("State: Ready");
    stop.cancel();
}

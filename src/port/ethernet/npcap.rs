//! Npcap on Windows. It is loaded when first needed, so that the program starts without it.

#![expect(unsafe_code, reason = "calls a C library")]

use std::ffi::{CStr, CString, c_char, c_int, c_long, c_void};
use std::io::ErrorKind;
use std::net::UdpSocket;
use std::path::PathBuf;
use std::ptr;
use std::time::{Duration, Instant};

use libloading::os::windows::{LOAD_WITH_ALTERED_SEARCH_PATH, Library};

use super::{Ethernet, Hearing};
use crate::port::{PortError, PortInfo};
use crate::protocol::profinet::ethernet::Mac;

const LONGEST_FRAME: c_int = 1536;
const READ_TIMEOUT_MS: c_int = 10;
const ERROR_LENGTH: usize = 256;

/// `struct pcap_pkthdr`
#[repr(C)]
struct Header {
    seconds: c_long,
    microseconds: c_long,
    captured: u32,
    length: u32,
}

/// With the signatures of `pcap.h`.
struct Api {
    open_live: unsafe extern "C" fn(*const c_char, c_int, c_int, c_int, *mut c_char) -> *mut c_void,
    next_ex: unsafe extern "C" fn(*mut c_void, *mut *const Header, *mut *const u8) -> c_int,
    sendpacket: unsafe extern "C" fn(*mut c_void, *const u8, c_int) -> c_int,
    close: unsafe extern "C" fn(*mut c_void),
    _library: Library,
}

impl Api {
    fn load() -> Result<Self, libloading::Error> {
        let windows = PathBuf::from(std::env::var_os("SystemRoot").unwrap_or(r"C:\Windows".into()));
        // SAFETY: this is Npcap's own folder, where it also finds its Packet.dll. The functions
        // have these types, and are kept no longer than the library.
        unsafe {
            let library = Library::load_with_flags(
                windows.join(r"System32\Npcap\wpcap.dll"),
                LOAD_WITH_ALTERED_SEARCH_PATH,
            )?;
            Ok(Self {
                open_live: *library.get(c"pcap_open_live")?,
                next_ex: *library.get(c"pcap_next_ex")?,
                sendpacket: *library.get(c"pcap_sendpacket")?,
                close: *library.get(c"pcap_close")?,
                _library: library,
            })
        }
    }
}

fn adapters() -> impl Iterator<Item = (ipconfig::Adapter, Mac)> {
    let wired = |adapter: &ipconfig::Adapter| adapter.if_type() == ipconfig::IfType::EthernetCsmacd;
    ipconfig::get_adapters().into_iter().flatten().filter(wired).filter_map(|adapter| {
        let mac = Mac(adapter.physical_address()?.try_into().ok()?);
        Some((adapter, mac))
    })
}

pub fn available() -> Vec<PortInfo> {
    let info = |(adapter, _): (ipconfig::Adapter, _)| PortInfo {
        name: adapter.friendly_name().into(),
        description: Some(adapter.description().into()),
        serial_number: None,
    };
    adapters().map(info).collect()
}

/// Windows sends only by the interface that has the socket's address.
pub fn udp_socket(name: &str) -> Result<UdpSocket, PortError> {
    let (adapter, _) = adapter(name)?;
    let socket = match adapter.ip_addresses().iter().find(|address| address.is_ipv4()) {
        Some(&address) => UdpSocket::bind((address, 0)),
        None => Err(ErrorKind::AddrNotAvailable.into()),
    };
    socket.map_err(|error| PortError::NoRoute { port: name.into(), cause: error.to_string() })
}

fn adapter(name: &str) -> Result<(ipconfig::Adapter, Mac), PortError> {
    let found = adapters().find(|(adapter, _)| adapter.friendly_name().eq_ignore_ascii_case(name));
    found.ok_or_else(|| PortError::NoInterface { port: name.into() })
}

pub fn open(name: &str, hearing: Hearing) -> Result<Box<dyn Ethernet>, PortError> {
    let api = Api::load().map_err(|_| PortError::NoNpcap)?;
    let missing = || PortError::NoInterface { port: name.into() };
    let (adapter, mac) = adapter(name)?;
    let device =
        CString::new(format!(r"\Device\NPF_{}", adapter.adapter_name())).map_err(|_| missing())?;
    let promiscuous = c_int::from(hearing == Hearing::Everything);
    let mut error = [0u8; ERROR_LENGTH];
    // SAFETY: `device` ends in a zero, and `error` has the length that pcap.h asks for.
    let handle = unsafe {
        (api.open_live)(
            device.as_ptr(),
            LONGEST_FRAME,
            promiscuous,
            READ_TIMEOUT_MS,
            error.as_mut_ptr().cast(),
        )
    };
    if handle.is_null() {
        let cause =
            CStr::from_bytes_until_nul(&error).unwrap_or_default().to_string_lossy().into_owned();
        return Err(PortError::NpcapRefuses { port: name.into(), cause });
    }
    tracing::debug!(interface = name, ?hearing, "raw Ethernet opened");
    Ok(Box::new(Npcap { api, handle, mac, name: name.to_owned() }))
}

struct Npcap {
    api: Api,
    handle: *mut c_void,
    mac: Mac,
    name: String,
}

// SAFETY: a handle may move between threads as long as one uses it at a time.
unsafe impl Send for Npcap {}

impl Ethernet for Npcap {
    fn mac(&self) -> Mac {
        self.mac
    }

    fn send(&mut self, frame: &[u8]) -> Result<(), PortError> {
        // SAFETY: the handle is open, and the pointer and the length are those of `frame`.
        match unsafe { (self.api.sendpacket)(self.handle, frame.as_ptr(), frame.len() as c_int) } {
            0 => Ok(()),
            _ => Err(PortError::Lost { port: self.name.clone() }),
        }
    }

    fn receive(
        &mut self,
        frame: &mut Vec<u8>,
        timeout: Duration,
    ) -> Result<Option<Duration>, PortError> {
        let started = Instant::now();
        let mut header = ptr::null();
        let mut data = ptr::null();
        loop {
            // SAFETY: the handle is open.
            match unsafe { (self.api.next_ex)(self.handle, &raw mut header, &raw mut data) } {
                1 => break,
                0 if started.elapsed() < timeout => {}
                0 => return Ok(None),
                _ => return Err(PortError::Lost { port: self.name.clone() }),
            }
        }
        // SAFETY: after a result of 1, both stay valid until the next call on the handle.
        let header = unsafe { &*header };
        // SAFETY: as above, and the header gives the length of the data.
        let data = unsafe { std::slice::from_raw_parts(data, header.captured as usize) };
        data.clone_into(frame);
        let seconds = header.seconds.cast_unsigned().into();
        let microseconds = header.microseconds.cast_unsigned().into();
        Ok(Some(Duration::from_secs(seconds) + Duration::from_micros(microseconds)))
    }
}

impl Drop for Npcap {
    fn drop(&mut self) {
        // SAFETY: the handle is open, and is not used again.
        unsafe { (self.api.close)(self.handle) }
    }
}

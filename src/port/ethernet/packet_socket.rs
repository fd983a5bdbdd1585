//! Linux's AF_PACKET.

use std::io::IoSliceMut;
use std::net::{Ipv4Addr, UdpSocket};
use std::os::fd::{AsFd, AsRawFd, OwnedFd};
use std::time::Duration;

use nix::errno::Errno;
use nix::ifaddrs::getifaddrs;
use nix::libc;
use nix::net::if_::InterfaceFlags;
use nix::poll::{PollFd, PollFlags, PollTimeout, poll};
use nix::sys::socket::{
    self, AddressFamily, ControlMessageOwned, LinkAddr, MsgFlags, SockFlag, SockType, sockopt,
};

use super::{Ethernet, Hearing};
use crate::port::{PortError, PortInfo};
use crate::protocol::profinet::ethernet::Mac;
use crate::protocol::word_bytes;

const LONGEST_FRAME: usize = 1536;
/// A VLAN tag follows the two MAC addresses.
const TAG_AT: usize = 12;
/// A second or so of a full mirror port.
const BUFFER_BYTES: usize = 8 << 20;

/// The name, link address and flags of each Ethernet interface.
fn interfaces() -> Vec<(String, LinkAddr, InterfaceFlags)> {
    let mut interfaces = Vec::new();
    let Ok(entries) = getifaddrs() else { return interfaces };
    for entry in entries {
        if let Some(address) = entry.address
            && let Some(link) = address.as_link_addr()
            && link.hatype() == libc::ARPHRD_ETHER
        {
            interfaces.push((entry.interface_name, *link, entry.flags));
        }
    }
    interfaces
}

pub fn available() -> Vec<PortInfo> {
    let info = |(name, link, _): (_, LinkAddr, _)| PortInfo {
        name,
        description: Some(format!("Ethernet {link}")),
        serial_number: None,
    };
    interfaces().into_iter().map(info).collect()
}

pub fn open(name: &str, hearing: Hearing) -> Result<Box<dyn Ethernet>, PortError> {
    let (_, link, flags) = interfaces()
        .into_iter()
        .find(|(interface, ..)| interface == name)
        .ok_or_else(|| PortError::NoInterface { port: name.into() })?;
    if !flags.contains(InterfaceFlags::IFF_UP) {
        return Err(failure(name, Errno::ENETDOWN));
    }
    let socket = bound_socket(&link, hearing).map_err(|errno| failure(name, errno))?;
    tracing::debug!(interface = name, ?hearing, "raw Ethernet opened");
    Ok(Box::new(PacketSocket {
        socket,
        mac: Mac(link.addr().unwrap_or_default()),
        name: name.to_owned(),
    }))
}

/// A socket that sends by this interface alone, whatever the routing table says.
pub fn udp_socket(name: &str) -> Result<UdpSocket, PortError> {
    let socket = UdpSocket::bind((Ipv4Addr::UNSPECIFIED, 0))
        .map_err(|error| PortError::Unusable { port: name.into(), cause: error.to_string() })?;
    // An empty name would mean any interface.
    match socket::setsockopt(&socket, sockopt::BindToDevice, &name.into()) {
        Ok(()) if !name.is_empty() => Ok(socket),
        Ok(()) | Err(Errno::ENODEV) => Err(PortError::NoInterface { port: name.into() }),
        Err(errno) => Err(failure(name, errno)),
    }
}

fn failure(name: &str, errno: Errno) -> PortError {
    let port = name.to_owned();
    match errno {
        Errno::EPERM | Errno::EACCES => {
            let program = std::env::current_exe()
                .map_or("drivedesk".into(), |path| path.display().to_string());
            PortError::NoRawRights { port, program }
        }
        Errno::ENETDOWN => PortError::InterfaceDown { port },
        Errno::ENXIO | Errno::ENODEV => PortError::Lost { port },
        _ => PortError::Unusable { port, cause: errno.desc().to_owned() },
    }
}

#[expect(unsafe_code, reason = "nix lacks the options of packet sockets")]
fn set_option<T>(socket: &OwnedFd, option: libc::c_int, value: &T) -> nix::Result<()> {
    let pointer = std::ptr::from_ref(value).cast();
    let length = size_of::<T>() as _;
    // SAFETY: the pointer and the length are those of `value`, which outlives the call.
    Errno::result(unsafe {
        libc::setsockopt(socket.as_raw_fd(), libc::SOL_PACKET, option, pointer, length)
    })
    .map(drop)
}

/// The VLAN tag that the kernel has taken out of a frame, from its `tpacket_auxdata`.
fn removed_tag(data: &[u8]) -> Option<Vec<u8>> {
    let word = |at: usize| Some(u16::from_ne_bytes(*data.get(at..)?.first_chunk()?));
    let is_tagged = u32::from_ne_bytes(*data.first_chunk()?) & libc::TP_STATUS_VLAN_VALID != 0;
    is_tagged.then_some(word_bytes(&[word(18)?, word(16)?]))
}

#[expect(unsafe_code, reason = "nix cannot give a link address a protocol")]
fn bound_socket(link: &LinkAddr, hearing: Hearing) -> nix::Result<OwnedFd> {
    // With no protocol it hears nothing, on any interface, until it is bound.
    let socket =
        socket::socket(AddressFamily::Packet, SockType::Raw, SockFlag::SOCK_CLOEXEC, None)?;
    socket::setsockopt(&socket, sockopt::ReceiveTimestampns, &true)?;
    socket::setsockopt(&socket, sockopt::RcvBuf, &BUFFER_BYTES)?;
    set_option(&socket, libc::PACKET_AUXDATA, &1)?;
    let address =
        libc::sockaddr_ll { sll_protocol: (libc::ETH_P_ALL as u16).to_be(), ..*link.as_ref() };
    // SAFETY: the pointer and the length are those of `address`, which outlives the call.
    Errno::result(unsafe {
        libc::bind(socket.as_raw_fd(), (&raw const address).cast(), size_of_val(&address) as _)
    })?;
    if hearing == Hearing::Everything {
        let mr_type = libc::PACKET_MR_PROMISC as u16;
        let request = libc::packet_mreq {
            mr_ifindex: address.sll_ifindex,
            mr_type,
            mr_alen: 0,
            mr_address: [0; 8],
        };
        set_option(&socket, libc::PACKET_ADD_MEMBERSHIP, &request)?;
    }
    Ok(socket)
}

struct PacketSocket {
    socket: OwnedFd,
    mac: Mac,
    name: String,
}

impl PacketSocket {
    fn read(&self, frame: &mut Vec<u8>, timeout: Duration) -> nix::Result<Duration> {
        let timeout = PollTimeout::try_from(timeout).unwrap_or(PollTimeout::MAX);
        poll(&mut [PollFd::new(self.socket.as_fd(), PollFlags::POLLIN)], timeout)?;
        frame.resize(LONGEST_FRAME, 0);
        let mut buffers = [IoSliceMut::new(frame)];
        let mut extras = nix::cmsg_space!(libc::timespec, libc::tpacket_auxdata);
        let message = socket::recvmsg::<()>(
            self.socket.as_raw_fd(),
            &mut buffers,
            Some(&mut extras),
            MsgFlags::MSG_DONTWAIT,
        )?;
        let mut time = None;
        let mut tag = None;
        for extra in message.cmsgs()? {
            match extra {
                ControlMessageOwned::ScmTimestampns(stamp) => time = Some(stamp.into()),
                ControlMessageOwned::Unknown(auxiliary) => tag = removed_tag(&auxiliary.data_bytes),
                _ => {}
            }
        }
        let length = message.bytes;
        frame.truncate(length);
        // Put the VLAN tag back, so that offsets are the same as in a capture file.
        if let Some(tag) = tag
            && length >= TAG_AT
        {
            frame.splice(TAG_AT..TAG_AT, tag);
        }
        time.ok_or(Errno::EAGAIN)
    }
}

impl Ethernet for PacketSocket {
    fn mac(&self) -> Mac {
        self.mac
    }

    fn ip(&self) -> Option<Ipv4Addr> {
        getifaddrs()
            .ok()?
            .filter(|entry| entry.interface_name == self.name)
            .find_map(|entry| Some(entry.address?.as_sockaddr_in()?.ip()))
    }

    fn send(&mut self, frame: &[u8]) -> Result<(), PortError> {
        socket::send(self.socket.as_raw_fd(), frame, MsgFlags::empty())
            .map(drop)
            .map_err(|errno| failure(&self.name, errno))
    }

    fn receive(
        &mut self,
        frame: &mut Vec<u8>,
        timeout: Duration,
    ) -> Result<Option<Duration>, PortError> {
        match self.read(frame, timeout) {
            Err(Errno::EAGAIN | Errno::EINTR) => Ok(None),
            result => result.map(Some).map_err(|errno| failure(&self.name, errno)),
        }
    }
}

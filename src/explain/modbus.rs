//! Modbus telegrams and exceptions in words.

use crate::i18n::tr;
use crate::protocol::modbus::{Exception, Framing, Request, Response};
use crate::protocol::words;

impl Exception {
    pub fn explanation(self) -> String {
        let reason = match self {
            Self::FUNCTION => tr!("refused-service"),
            Self::ADDRESS => tr!("refused-unknown-number"),
            Self::VALUE => tr!("refused-limits"),
            Self::FAILURE => tr!("refused-not-now"),
            Self::BUSY => tr!("refused-busy"),
            Self::NOT_ALLOWED => tr!("refused-no-right"),
            Self::GATEWAY_PATH | Self::GATEWAY_TARGET => tr!("modbus-gateway-alone"),
            Self(_) => tr!("refused-undocumented"),
        };
        tr!("refused-with-code", reason, code = self.0)
    }
}

/// A frame as the bus monitor shows it. `sent` tells a request from a reply.
pub fn describe(framing: Framing, bytes: &[u8], sent: bool) -> Option<String> {
    let frame = framing.open(bytes)?;
    let meaning = if sent {
        describe_request(Request::decode(&frame.content).frame()?)
    } else {
        describe_reply(&frame.content)
    };
    Some(format!("#{} {meaning}", frame.unit))
}

fn describe_request(request: Request) -> String {
    let hex = |number: u16| format!("{number:04X}h");
    let coil = |number| tr!("modbus-coil", number = hex(number));
    match request {
        Request::ReadCoils { first, count } => tr!("modbus-read", count, first = coil(first)),
        Request::ReadHolding { first, count } => tr!("modbus-read", count, first = hex(first)),
        Request::ReadInputs { first, count } => {
            tr!("modbus-read", count, first = tr!("modbus-input", number = hex(first)))
        }
        Request::WriteCoil { coil: number, on } => {
            tr!("telegram-write", subject = coil(number), value = u8::from(on))
        }
        Request::WriteOne { register, value } | Request::WriteSelfClearing { register, value } => {
            tr!("telegram-write", subject = hex(register), value)
        }
        Request::WriteMany { first, values } => {
            tr!("telegram-write", subject = hex(first), value = listed(&values))
        }
        Request::Identify { .. } => tr!("modbus-identify"),
    }
}

fn describe_reply(pdu: &[u8]) -> String {
    if let Some(exception) = Exception::of_reply(pdu) {
        return exception.explanation();
    }
    let identify = Request::Identify { first_object: 0 };
    if let Some(Ok(Response::Identification(device))) = identify.decode_reply(pdu).frame() {
        let texts = device.objects.values().map(|text| text.escape_ascii().to_string());
        return texts.collect::<Vec<_>>().join(", ");
    }
    match pdu {
        // Functions 03 and 04 bring registers, and function 01 eight coils in each byte.
        [3 | 4, _, registers @ ..] => listed(&words(registers)),
        [1, _, coils @ ..] => {
            coils.iter().map(|byte| format!("{byte:08b}")).collect::<Vec<_>>().join(" ")
        }
        _ => tr!("telegram-accepted"),
    }
}

fn listed(values: &[u16]) -> String {
    values.iter().map(u16::to_string).collect::<Vec<_>>().join(", ")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::bytes;

    #[test]
    fn each_framing_is_put_into_the_same_words() {
        let refusal = describe(Framing::Rtu, &bytes("01 83 02 C0 F1"), false);
        assert_eq!(refusal, Some(format!("#1 {}", Exception::ADDRESS.explanation())));
        for (framing, request) in [
            (Framing::Rtu, bytes("01 03 21 02 00 02 6F F7")),
            (Framing::Ascii, b":010321020002D7\r\n".to_vec()),
            (Framing::Tcp, bytes("0007 0000 0006 01 03 2102 0002")),
        ] {
            assert_eq!(describe(framing, &request, true).unwrap(), "#1 read 2 from 2102h");
        }
    }
}

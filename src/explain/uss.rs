//! USS telegrams in words.

use crate::i18n::tr;
use crate::protocol::pkw::{Order, Pkw, Reply};
use crate::protocol::uss::Telegram;

pub fn describe(bytes: &[u8], from_master: bool) -> Option<String> {
    let Telegram { address, ppo, pkw, process } = Telegram::decode(bytes).frame()?;
    let first_word = if from_master { "STW" } else { "ZSW" };
    let mut line = format!("#{address} PPO{} {first_word}", ppo as u8);
    for word in &process[..ppo.process_words()] {
        line += &format!(" {word:04X}");
    }
    if pkw.code != Order::Nothing.code() {
        line += "  ";
        line += &if from_master { order_text(pkw) } else { reply_text(pkw) };
    }
    Some(line)
}

fn subject(pkw: Pkw) -> String {
    format!("P{:03}/{}", pkw.number, pkw.index)
}

fn order_text(pkw: Pkw) -> String {
    let subject = subject(pkw);
    let value = pkw.value.cast_signed();
    match Order::from_code(pkw.code) {
        Some(Order::Read { .. }) => tr!("telegram-read", subject),
        Some(Order::CountElements) => tr!("telegram-count", subject),
        Some(Order::Write { ram_only: true, .. }) => tr!("telegram-ram", subject, value),
        Some(Order::Write { .. }) => tr!("telegram-write", subject, value),
        _ => format!("{subject} AK {}", pkw.code),
    }
}

fn reply_text(pkw: Pkw) -> String {
    let subject = subject(pkw);
    if let Some(refusal) = pkw.refusal() {
        return format!("{subject}: {}", refusal.explanation());
    }
    let value = pkw.value.cast_signed();
    match Reply::from_code(pkw.code) {
        Some(Reply::Value { .. }) => format!("{subject} = {value}"),
        Some(Reply::ElementCount) => tr!("telegram-elements", subject, value),
        _ => format!("{subject} AK {}", pkw.code),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::bytes;

    #[test]
    fn the_monitor_reads_a_printed_order() {
        let order = bytes("02 0E 03 20 66 00 01 00 00 03 E8 00 00 00 00 A3");
        assert_eq!(describe(&order, true).unwrap(), "#3 PPO1 STW 0000 0000  write P102/1 = 1000");
    }
}

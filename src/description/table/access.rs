//! Whether a row may be written, and whether a restore may write it.

use super::words::{contains_one_of, folded, is_one_of, split_brackets};
use crate::catalog::Access;

/// What an access cell says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StatedAccess {
    /// Tables mark commands like this too, so the name has to tell them from settings.
    Writable {
        only_when_stopped: bool,
    },
    Exactly(Access),
}

const SPELLINGS: [(StatedAccess, &str); 8] = [
    (
        StatedAccess::Writable { only_when_stopped: false },
        "rw wr readwrite readandwrite writable ls lesenschreiben lesenundschreiben 読み書き 読書 \
         读写 可读写 可读可写",
    ),
    (StatedAccess::Writable { only_when_stopped: true }, "rws"),
    (
        StatedAccess::Exactly(Access::Measured),
        "r ro read readonly measured l lesen nurlesen 読み取り 読み取り専用 読出し 読み出し 读 只读",
    ),
    (StatedAccess::Exactly(Access::Info), "info const constant"),
    (StatedAccess::Exactly(Access::Setting), "setting einstellung 設定 设置"),
    (
        StatedAccess::Exactly(Access::Command),
        "command cmd w wo write writeonly befehl kommando schreiben nurschreiben コマンド 指令 \
         書き込み 書き込み専用 命令 写 只写",
    ),
    (StatedAccess::Exactly(Access::Reset), "reset zurücksetzen リセット 初期化 复位"),
    (
        StatedAccess::Exactly(Access::Run),
        "run runcommand control setpoint fahrbefehl startbefehl sollwert 運転 運転指令 运行 运行命令",
    ),
];

pub fn parse(text: &str) -> Option<StatedAccess> {
    let word = folded(text);
    let (access, _) = SPELLINGS.iter().find(|(_, spellings)| is_one_of(&word, spellings))?;
    Some(*access)
}

/// Parts of names, in the form of [`folded`].
const RUN_PARTS: &str = "controlword commandword ctrlword controlcommand runcommand startcommand \
    operationcommand jogcommand runstop startstop setpoint frequencyreference speedreference \
    torquereference referencefrequency referencespeed frequencycommand speedcommand \
    torquecommand targetspeed targetfrequency targetvelocity autotun writeword \
    setfrequency frequencysetting mainreference motortuning parameteridentification steuerwort \
    sollwert sollfrequenz solldrehzahl fahrbefehl startbefehl 制御ワード コントロールワード 運転指令 \
    運転操作指令 周波数指令 速度指令 チューニング 控制字 控制命令 运行命令 运行指令 频率指令 频率给定 \
    速度给定 自学习";
const RESET_PARTS: &str = "factory todefault restoredefault loaddefault restoreconfig \
    restoreparameter parameterreset resetparameter initiali werkseinstellung werksreset 初期化 出厂 初始化";
const COMMAND_PARTS: &str = "faultreset alarmreset entercommand quittier zurücksetzen rücksetzen speichern \
    リセット 复位 保存";
const COMMAND_WORDS: &str = "reset save store acknowledge clear reboot";
/// A name made of these words alone, such as "Run forward", is an order to the motor.
const RUN_WORDS: &str = "run start stop stopp jog forward reverse fwd rev enable command cmd \
    control drive motor reference freigabe 運転 正転 逆転 运行 启动 正转 反转";
/// These may stand beside them, as in "Command register", but are no order by themselves.
const FILLER_WORDS: &str = "register logic communication id";
/// These make a setting of it: "Setpoint source" says where the setpoint comes from.
const SETTING_PARTS: &str = "source select assign channel ramp limit minimum maximum preset \
    fixed filter scal delay time address quelle auswahl grenze festsollwert minimal maximal \
    zeit 選択 上限 下限 時間 选择 通道 时间 源";
const LINK_PARTS: &str = "baud parity parität frameformat slaveaddress slaveid stationaddress \
    driveaddress deviceaddress modbusaddress busaddress nodeaddress unitid slaveadresse \
    busadresse geräteadresse modbusadresse ボーレート 通信速度 パリティ 局番 波特率 校验 站号 本机地址 \
    从站地址";

/// The kind of command that a writable row's name suggests.
pub fn command_by_name(name: &str) -> Option<Access> {
    let (name, _) = split_brackets(name);
    let letters = folded(&name);
    let lower_case = name.to_lowercase();
    let words: Vec<_> =
        lower_case.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty()).collect();
    if contains_one_of(&letters, SETTING_PARTS) || words.is_empty() {
        None
    } else if contains_one_of(&letters, RUN_PARTS) || is_order(&words) {
        Some(Access::Run)
    } else if contains_one_of(&letters, RESET_PARTS) || words == ["reset"] {
        Some(Access::Reset)
    } else if contains_one_of(&letters, COMMAND_PARTS)
        || words.iter().any(|word| is_one_of(word, COMMAND_WORDS))
    {
        Some(Access::Command)
    } else {
        None
    }
}

fn is_order(words: &[&str]) -> bool {
    let mut telling = words.to_vec();
    telling.retain(|word| !is_one_of(word, FILLER_WORDS));
    // "Drive ID" and "Motor register" order nothing.
    let names_only_a_thing = telling.iter().all(|word| is_one_of(word, "drive motor"));
    !names_only_a_thing && telling.iter().all(|word| is_one_of(word, RUN_WORDS))
}

/// Whether the name suggests a setting that ends the connection when it changes.
pub fn is_link_setting(name: &str) -> bool {
    contains_one_of(&folded(name), LINK_PARTS)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_usual_names_of_command_registers_are_no_settings() {
        for name in ["Command register", "Logic command", "Set frequency", "Motor tuning", "ID run"]
        {
            assert_eq!(command_by_name(name), Some(Access::Run), "{name}");
        }
        assert_eq!(command_by_name("Restore parameters"), Some(Access::Reset));
        assert_eq!(command_by_name("Enter command"), Some(Access::Command));
        for name in ["Drive ID", "Register 12", "Command source", "Communication time-out"] {
            assert_eq!(command_by_name(name), None, "{name}");
        }
    }
}

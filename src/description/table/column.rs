//! What a column can hold, and the titles that tell.

use std::collections::BTreeMap;
use std::fmt;

use super::sheet::SheetRow;
use super::words::{folded, split_brackets};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum ColumnRole {
    Parameter,
    Name,
    Register,
    /// Holding register, input register or coil.
    Area,
    Type,
    Step,
    Unit,
    Min,
    Max,
    /// Both limits in one cell.
    Range,
    Default,
    Access,
    Group,
    Help,
}

/// The position of each column that a table has, from 0.
pub type Columns = BTreeMap<ColumnRole, usize>;

impl ColumnRole {
    pub const ALL: [Self; 14] = [
        Self::Parameter,
        Self::Name,
        Self::Register,
        Self::Area,
        Self::Type,
        Self::Step,
        Self::Unit,
        Self::Min,
        Self::Max,
        Self::Range,
        Self::Default,
        Self::Access,
        Self::Group,
        Self::Help,
    ];
    pub const REQUIRED: [Self; 3] = [Self::Parameter, Self::Name, Self::Register];

    /// The title by which the documentation and the command line know it.
    pub fn title(self) -> &'static str {
        self.titles().split(' ').next().unwrap_or_default()
    }

    /// Its usual titles in the form of [`folded`], the surest first.
    fn titles(self) -> &'static str {
        match self {
            Self::Parameter => {
                "parameter code parametercode parameterid parameternumber parameterno param id \
                 functioncode parameternummer parameternr kürzel パラメータ パラメーター \
                 パラメータ番号 機能コード コード 参数 参数号 参数编号 参数代码 功能码 代码 \
                 tag symbol number nummer no nr 番号 编号"
            }
            Self::Name => {
                "name parametername bezeichnung parameterbezeichnung benennung designation label \
                 title 名称 名前 パラメータ名 参数名称 参数名 description beschreibung function \
                 funktion 説明 说明 描述"
            }
            Self::Register => {
                "register modbusregister registeraddress modbusaddress holdingregister \
                 registernumber registerno logicaddress logicaladdress address addr reg \
                 registeradresse modbusadresse registernummer registernr adresse adr レジスタ \
                 レジスター レジスタ番号 レジスタアドレス modbusアドレス 通信アドレス アドレス \
                 寄存器 寄存器地址 modbus地址 通讯地址 通信地址 地址 modbus addressdec addresshex \
                 hexaddress registerdec registerhex adressedez adressehex"
            }
            Self::Area => {
                "area registertype objecttype registertyp registerart レジスタ種別 寄存器类型"
            }
            Self::Type => {
                "type datatype datentyp typ データ型 型 タイプ 数据类型 类型 dataformat \
                 datenformat format"
            }
            Self::Step => {
                "step stepsize resolution increment scale scaling scalefactor factor multiplier \
                 schritt schrittweite auflösung aufloesung skalierung faktor ステップ 刻み 刻み幅 \
                 分解能 最小単位 倍率 步长 分辨率 最小单位 精度 系数"
            }
            Self::Unit => "unit units einheit 単位 单位",
            Self::Min => {
                "min minimum minvalue minimumvalue lowerlimit minwert minimalwert untergrenze \
                 最小 最小値 下限 下限値 最小值 下限值"
            }
            Self::Max => {
                "max maximum maxvalue maximumvalue upperlimit maxwert maximalwert obergrenze \
                 最大 最大値 上限 上限値 最大值 上限值"
            }
            Self::Range => {
                "range settingrange valuerange limits bereich wertebereich einstellbereich 範囲 \
                 設定範囲 范围 设定范围 设置范围"
            }
            Self::Default => {
                "default defaultvalue factorysetting factorydefault factory initialvalue \
                 werkseinstellung werkswert standardwert standard vorgabe voreinstellung 初期値 \
                 既定値 デフォルト 工場出荷値 出荷値 默认 默认值 出厂值 出厂设定 缺省值"
            }
            Self::Access => {
                "access rw readwrite accesstype accessrights zugriff zugriffsart アクセス \
                 読み書き 访问 访问权限 读写 读写属性 属性 权限"
            }
            Self::Group => {
                "group category section gruppe kategorie グループ 分類 组 分组 参数组 类别 menu menü"
            }
            Self::Help => {
                "help hilfe ヘルプ 帮助 description beschreibung 説明 说明 描述 comment comments \
                 remark remarks note notes kommentar bemerkung hinweis 備考 备注"
            }
        }
    }

    /// The positions of the cells that bear one of its titles, the surest first.
    pub fn positions(self, header: &SheetRow) -> Vec<usize> {
        let mut found = Vec::new();
        for (position, cell) in header.cells.iter().enumerate() {
            // A long text is no title, and folding it for each column would take time.
            if cell.text.len() > 200 {
                continue;
            }
            let (outside_brackets, _) = split_brackets(&cell.text);
            let title = folded(&outside_brackets);
            if let Some(rank) = self.titles().split(' ').position(|known| known == title) {
                found.push((rank, position));
            }
        }
        found.sort_unstable();
        found.into_iter().map(|(_, position)| position).collect()
    }
}

impl fmt::Display for ColumnRole {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.title())
    }
}

/// The columns that `header` names, without those at the positions in `taken`.
pub fn recognise(header: &SheetRow, taken: &[usize]) -> Columns {
    let mut columns = Columns::new();
    let mut taken = taken.to_vec();
    for column in ColumnRole::ALL {
        let mut free = column.positions(header);
        free.retain(|position| !taken.contains(position));
        // Beside a column of codes, and with no other for names, "Parameter" holds the names.
        if column == ColumnRole::Parameter
            && let [names, codes, ..] = free[..]
            && folded(&header.cell(names).text) == column.title()
            && ColumnRole::Name.positions(header).is_empty()
        {
            columns.insert(ColumnRole::Name, names);
            columns.insert(ColumnRole::Parameter, codes);
            taken.extend([names, codes]);
        } else if let Some(&position) = free.first() {
            columns.insert(column, position);
            taken.push(position);
        }
    }
    columns
}

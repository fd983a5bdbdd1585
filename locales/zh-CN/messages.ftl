## Files

file-unreadable = 无法读取 { $path }：{ $source }
file-unwritable = 无法写入 { $path }：{ $source }。原有文件未被改动。请检查文件夹、写保护和剩余空间。
file-too-large = { $path } 超过此类文件 { $megabytes } MB 的大小上限。

## Ports

port-not-found = 端口 { $port } 不存在。请插入适配器，并在端口列表中选择。
port-busy = { $port } 正被另一程序占用。请关闭该程序 (厂商工具、终端或另一个 drivedesk) 后重试。
port-permission = 没有打开 { $port } 的权限。请用“sudo usermod -aG dialout YOURNAME”将自己加入该端口所属的组 (Arch 上为 uucp)，然后重新登录。
port-unreachable = 无法访问 { $port }：{ $cause }。请检查地址 (tcp://host:port) 和网络，并确认串口服务器处于原始 TCP 模式。
port-unusable = 无法将 { $port } 用作串口：{ $cause }。请检查名称和波特率。
port-lost = { $port } 已丢失。请重新插入适配器。

## A device's refusals

refused-with-code = { $reason } (设备错误 { $code })
refused-unknown-number = 设备没有此参数
refused-read-only = 设备不允许更改此参数
refused-limits = 该值超出设备的限值
refused-index = 设备没有此元素或参数集
refused-not-an-array = 在此设备中，该参数不是数组
refused-type = 设备需要另一种数据类型
refused-only-zero = 设备只允许将此参数重置为 0
refused-description-fixed = 该参数的描述不能更改
refused-no-description = 该参数没有描述
refused-order = 设备不支持此类请求
refused-not-representable = 设备的应答无法装入报文
refused-undocumented = 设备因文档未说明的原因而拒绝

## Telegrams in the bus monitor

telegram-read = 读取 { $subject }
telegram-count = 查询 { $subject } 的元素数
telegram-write = 写入 { $subject } = { $value }
telegram-ram = 写入 { $subject } = { $value } (RAM)
telegram-elements = { $subject } 有 { $value } 个元素

## The catalogue, names and values

unknown-model = 没有型号“{ $model }”。“drivedesk models”可列出所有型号。
catalog-syntax = 目录文件 { $file } 已损坏，位置：{ $source }
catalog-include = 目录文件 { $file } 包含的“{ $include }”不存在，或被包含了两次。
catalog-invalid = 目录文件 { $file } 中，{ $entry } 的“{ $field }”缺失，或与该条目的其余部分矛盾。
raw-parameter = 不在目录中
name-unknown = “{ $name }”不是 { $model } 的参数名。
name-no-element = { $count ->
    [1] “{ $name }”：此参数不是数组。
   *[other] “{ $name }”：元素范围为 1 至 { $count }。
}
name-no-set = “{ $name }”：参数集范围为 { $first } 至 { $last }。
name-no-sets = “{ $name }”：此参数没有参数集。
assignment-syntax = “{ $text }”不符合 NAME=VALUE 的格式。
number-invalid = “{ $text }”不是以此参数的单位表示的数字。
number-ambiguous = “{ $text }”有歧义：请写成 { $small } 或 { $large }。
number-does-not-fit = “{ $text }”不是 { $bits } 位整数。
value-off-step = { $value } 不是分辨率 { $step } 的整数倍。
value-not-representable = 设备的数字格式无法精确表示 { $value }。请减少位数。
value-out-of-range = { $value } 超出范围 { $range }。
value-not-in-list = { $value } 不在可选值中：{ $list }。
value-not-in-unconfirmed-list = { $value } 不在未经证实的可选值中。是否接受由设备决定。
value-out-of-unconfirmed-range = { $value } 超出未经证实的范围 { $range }。是否接受由设备决定。
value-raw-only = 没有资料给出此参数以 { $unit } 计的步长。请输入不带单位的原始整数。
value-no-address = “{ $text }”不是地址。IP 地址由四个 0 至 255 的数字组成，以点分隔。
value-needs-element = 这是数组。请指定元素，如 { $id }[1]。
value-read-only = 此参数为只读。
station-name-long = 设备名称最多 { $max } 个字符。
station-name-character = 设备名称不能包含“{ $character }”，只能使用 a 至 z、0 至 9、连字符和点。
station-name-part = 设备名称中以点分隔的每一段须为 1 至 { $max } 个字符。
station-name-address = 设备名称不能形如 IP 地址。
station-name-hyphen = 设备名称的任何一段都不能以连字符开头或结尾。
station-name-digit = 设备名称不能以数字开头。
station-name-port = 设备名称不能以“port-”加三位数字开头。

## Buses

bus-no-reply = 地址 { $address } 无应答。请检查变频器的电源、电缆 (A 和 B 可能接反)、地址和波特率。
bus-garbled = 来自地址 { $address } 的应答已损坏。请检查波特率、奇偶校验和终端电阻，并确认没有两台设备使用同一地址。
bus-not-carried-out = 地址 { $address } 有应答，但未执行请求。请确认线路上没有其他主站。
traffic-sent = 发送
traffic-received = 接收
traffic-damaged = 损坏
traffic-timed-out = 无应答

## Project files, tables and recordings

encoding-guessed = 文件未声明编码，已按 { $encoding } 读取。若文字显示不正确，请将其另存为 UTF-8。
project-damaged = { $path } 在第 { $line } 行第 { $column } 列损坏：{ $cause }
project-newer = { $path } 的格式为 { $format }，来自较新的 drivedesk。本版本最高可读取格式 { $supported }，请更新程序。
project-twice = “{ $name }”出现了两次。
project-not-raw = “{ $name }”需要变频器的原始整数，例如 2.50 s 写作 250。
project-unknown-model = { $name } 的型号“{ $model }”未知。它不会显示，但仍保留在文件中。
project-unknown-values = { $name } 有 { $count } 个本版本无法识别的值，如 { $first }。它们仍保留在文件中。
device-none = 文件中没有已知型号的设备。
device-unknown = 没有设备“{ $name }”。请从以下设备中选择：{ $names }。
device-ambiguous = 文件中有多台设备。请用 --device 选择一台：{ $names }。
table-workbook = { $path } 是 Excel 工作簿。请先将其另存为 CSV。
table-no-header = { $path } 没有包含“parameter”和“value”列的标题行。
table-column-twice = { $path } 有两列都名为“{ $column }”。
table-no-model = { $path } 没有“model”列。请添加该列或指定型号：使用 --model，或在窗口中导入到某台设备。
table-empty = { $path } 的标题行下没有数据行。
table-bad-rows = 未从 { $path } 导入任何内容：
table-line = 第 { $line } 行：{ $problem }
table-more-problems = 还有更多问题。
table-surplus-cells = 该行的单元格多于标题行。若某个值被用作小数点的逗号拆开，请给它加上引号。
table-no-value = { $field } 没有值，已跳过。
table-no-unit = 纯数字
table-wrong-unit = { $field } 给出的单位是 { $unit }，但应为 { $expected }。
table-contradiction = { $field } 在上文已有另一个值。
table-two-models = { $name } 在上文已有另一个型号。
table-row-without-model = 该行未指定型号。
paste-outside = “{ $text }”落在可编辑的单元格之外。
recording-no-header = { $path } 不是录波文件：它需要含“time”的标题行，且每个信号一列，最多 { $max } 个。
recording-bad-cell = { $path } 第 { $line } 行：“{ $cell }”不是已命名列下的数字。
recording-out-of-order = { $path } 第 { $line } 行：时间倒退。请按时间对各行排序。
recording-empty = { $path } 中没有采样点。

## Drive states and process data

cancelled = 已取消。
state-not-ready = 未就绪
state-inhibited = 禁止接通
state-ready = 就绪
state-switched-on = 已接通
state-running = 运行中
state-quick-stop = 快速停止
state-fault-reaction = 故障响应
state-fault = 故障
slot-position = 位置
setpoint-out-of-range = “{ $text }”超出 ±{ $limit }。
obstacle-source = 控制字源 P509 为 { $source }：变频器听从其总线接口，忽略此连接。

## Checks

severity-error = 错误
severity-warning = 警告
severity-hint = 提示
check-link-twice = { $port } 上的地址 { $address } 已属于 { $other }。
check-source = 使用此控制字源时，PLC 无法通过总线接口控制变频器。
check-setpoint-source = 设定点不跟随控制字源，因此 PLC 的设定点可能被忽略。
check-errors-ignored = 变频器忽略所有总线错误，与 PLC 失去联系时会继续运行。
check-option-monitoring = 变频器不监测其总线接口，系统总线故障时会继续运行。
check-can-rate = 系统总线只能以 250 kbit/s 工作。
check-node = { $node } 不是变频器在系统总线上的地址 (32、34、36、38)。若地址由 DIP 开关设置，则没有影响。
check-node-twice = 系统总线地址 { $node } 已属于 { $other }。若地址由 DIP 开关设置，请使 P515 与其一致。
check-timeout-off = 监测已关闭：与 PLC 失去联系或以太网电缆断开时，电机会继续运行。
check-timeout-zero = 控制字未受监测：PLC 进入 STOP 时，电机会继续运行。
check-no-name = 尚无设备名称，因此 PLC 找不到该总线接口。
check-twice = 与 { $other } 的相同。
check-mask = 这不是可用的子网掩码。
check-ip = { $ip } 不能用作此子网中的设备地址。
check-gateway = 网关 { $gateway } 不在子网内。

## PROFIsafe

safety-error = 错误 { $code }：{ $text }
safety-needs-encoder = { $function } 已开启，但编码器 (P810) 已关闭。
safety-too-fast = { $function } 限值 { $speed } rpm 对编码器输入而言过高。按此传动比和分辨率，最高允许 { $highest } rpm。
safety-range-reversed = SSR 最小值 { $min } rpm 高于其最大值 { $max } rpm。
system-errors = 模块已记录 { $count } 次系统错误，上限为 { $max } 次。此后模块将永久停止工作。
f-address-invalid = F 地址 { $address } 不在 1 至 255 之间。
f-address-differs = 模块的 F 地址为 { $address }，但 F_Dest_Add 为 { $destination }。
f-source-invalid = F_Source_Add 必须为 1 至 65534。
f-watchdog-invalid = F_WD_Time 必须为 1 至 10000 ms。更长的时间会引发哪个错误，尚未证实。
f-version-invalid = F_Par_Version 必须为 V2 模式。
f-crc-wrong = F_Par_CRC 为 { $stated }，但由数据记录算得 { $computed }。
f-crc-length = F_CRC_Length 必须为 3 字节。
f-ipar-missing = 数据记录中没有此模块所需的 F_iPar_CRC。这会引发哪个错误，尚未证实。
f-ipar-differs = F_iPar_CRC 为 { $stated }，但模块的 P840 为 { $checksum }。
f-bit-request = 请求 { $function }
f-bit-switch-on = 接通 { $output }
f-bit-sls-selection = SLS 选择，位 { $bit }
f-bit-acknowledge = 确认通道钝化
f-bit-within = { $function } 已激活且在限值内
f-bit-output = { $output } (按手册，1 = 关闭)
f-bit-input = 输入 { $input } 有效
f-bit-ssm = SSM：转速在限值内
f-bit-reserved = 预留
crc-value-missing = { $name } 没有值，因此没有校验和。
recipe-bad-field = “{ $text }”不是带有 1 至 4 字节宽度的参数 (如 P803:2)。
crc-confirmed = 计算值，算法已证实
crc-unconfirmed = 计算值，未证实
search-confirmed = 该算法已由 { $count } 个不同的样本证实。
search-candidate = 有一种算法符合全部 { $count } 个样本，但尚未证实。证实至少需要 { $needed } 个不同的样本，且须有一个富余。
search-too-few = 目前有 { $count } 个不同的样本。找到并证实算法至少需要 { $needed } 个。
search-none = 搜索范围内没有算法能重现全部 { $count } 个样本。请移除输入有误的样本，以及在修改之后、传输之前读取的样本。
samples-damaged = 无法读取 { $path } 中的校验和样本：{ $cause }
samples-newer = 其格式为 { $format }，来自较新的 drivedesk。

## Writing, backing up and restoring

storage-ram = RAM
storage-permanent = 永久
write-unchanged = 原本就是此值
write-confirmed = 已写入并回读
write-done = 已接受
write-differs = 已写入，但随后设备中的值为 { $value }
write-uncertain = 已发送，但未回读：可能已写入，也可能未写入
write-link-changed = 已发送；随后设备不再应答，此项更改后可能出现这种情况。请用新设置连接以作检查
write-not-written = 未写入
forbidden-command = 这是命令，不是设置。
forbidden-run = 此参数向变频器下达命令，可能使电机转动。请在控制面板中运行，或使用“drivedesk run”。
forbidden-keypad = 任何总线都无法访问此设置。请在操作面板上输入。
needs-power-cycle = 其中部分值须在设备断电再上电后才生效。
needs-safety-transfer = 只有经过安全传输 (“安全”选项卡，或“drivedesk safety write”)，模块才会保留新的 i 参数。
change-log-failed = 未能记录更改日志。{ $error }
other-model = 此内容适用于型号 { $expected }，但设备是 { $found }。
backup-nothing = 设备有应答，但未给出任何值。请检查型号。
backup-summary = { $name }：已读取 { $values } 个值；{ $raw } 个参数不在目录中，按原始值保存。
backup-unread = 无法读取 { $name }：{ $reason }
backup-absent = 设备没有：{ $names }
skip-absent = 设备没有此项，或未给出其值。
skip-raw = 不在目录中；仅在使用原始参数选项时写入。
skip-foreign = 本版本无法识别此项。
step-raw = 原始参数：不在目录中，按您的要求写入。
step-after = 在 { $first } 之后写入，因为后者会覆盖此值。
step-link = 最后写入：设备可能不再在此连接上应答。
restore-firmware = 文件来自固件 { $file }，而设备的固件为 { $device }。参数的含义可能不同。
restore-from-simulator = 该文件备份自模拟设备。
restore-incomplete = 该文件不是完整备份。文件中没有的内容将保持设备中的现状。
restore-running = 电机正在运行。请先将其停止：新设置会立即生效。
restore-done = 已恢复。写入 { $count } 个值。文件中的所有设置回读均一致。
restore-partial = 已按计划恢复。写入 { $count } 个值。跳过的设置仍与文件不同。
restore-failed = 未完全恢复。写入 { $count } 个值；其他值被拒绝或回读不一致。
restore-interrupted = 恢复提前结束。写入 { $count } 个值。{ $cause } 请再次执行以完成恢复。

## The safety transfer

transfer-invalid = 未写入任何内容，因为模块会拒绝这些设置：
    { $errors }
transfer-write-failed = 部分值未被接受。未保存任何内容；重启后将恢复旧设置。
    { $failures }
transfer-differs = 模块中 { $names } 的值不同。请重新开始传输。
transfer-checksum-refused = 模块未接受校验和 (错误 5723)，也未保存这些值。请重启模块并重新开始。
transfer-not-restarted = 模块仍报告 5722。请将其断电再上电，然后再次验证。
transfer-module-error = 模块报告致命错误 { $error }。

## Control and diagnosis

control-word = 控制字
status-word = 状态字
setpoint-n = 设定值 { $number }
actual-n = 实际值 { $number }
control-no-motor = 此设备自身没有电机。请选择一台变频器。
control-no-watchdog = 变频器的总线看门狗已关闭或无法读取。若电缆或本计算机发生故障，电机会继续运行。
notice-link-lost = 连接中断，因此已撤销运行指令。不会自动重新启动。
notice-fault = 变频器有故障。请排除原因并确认故障，然后重新启动。
notice-inhibited = 变频器处于禁止接通状态。请检查安全转矩关断、电源以及任何封锁电压的输入。
notice-not-started = 变频器未执行启动指令，因此已将其撤销。请确认其控制源是此连接。
notice-dropped-out = 变频器自行关断，因此已撤销运行指令。请检查安全转矩关断和电源。
notice-setpoints-changed = 设定值的含义已改变，因此已停止电机并重置设定值。
worker-failed = 连接因内部错误而结束。已向其控制的所有电机发送停止指令。
fault-unknown = 不在目录中；请查阅设备手册
fault-acknowledgeable = 可确认
fault-fatal = 致命：需要重启
fault-either = 致命或可确认

## The workspace

file-opened = 已打开 { $path }
file-saved = 已保存 { $path }
save-changed-elsewhere = { $path } 在打开后已被另一程序更改，因此未覆盖。请使用“另存为”并换一个名称。
save-as-table = { $path } 是表格的文件名。请将项目保存为 .ron 文件，或使用“导出 CSV”。
recovery-failed = 程序崩溃时，未保存的工作将得不到保护。{ $error }
no-counterpart = 文件中没有明确对应 { $name } ({ $model }) 的设备。文件中有：{ $held }。若有多台该型号的设备，名称必须一致。
imported = 已导入 { $count } 个值
written = 已写入并回读 { $count } 个值
device-online = 在线
job-scan = 正在搜索 { $port }
job-backup = 正在备份
job-survey = 正在为恢复计划读取
job-restore = 正在恢复
job-transfer = 安全传输
search-nothing = { $port } 上没有设备应答。请检查变频器的电源和电缆 (A 和 B 可能接反)，然后尝试所有地址和波特率。
search-unidentified = 无法识别地址 { $address } 上的设备。请选择其型号。
search-not-one = 地址 { $addresses } 上有设备应答，但可能是 { $model } 的并非恰好一台。请输入其地址。
backup-unconnected = 未连接。
backup-failed = 未备份。{ $error }
backup-replaced = 项目中有 { $count } 项设置已被设备中的值替换。可用“撤销”找回。
channel-unconnected = { $name } 未连接，不会记录任何内容。
model-guessed = { $name } 是 { $models } 之一；设备未说明是哪一种。请在“设备 > 属性”中更正。
restore-source = 取自文件中 { $name } 的值。
restore-source-backup = 取自文件中 { $name } 的值，备份于 { $time }。
fault-unconfirmed = 未证实：此文本并非厂商的说法。
project-empty = 文件为空。
transfer-verified = 模块重启后仍保有这些安全参数。
f-ipar-unchecked = 无法检查 F_iPar_CRC：模块对这些设置的校验和未知。传输后即可得到。
transfer-not-stored = 没有迹象表明模块已保存这些值。请重新开始传输。
restore-unread = 备份时未能读取 { $names }。这些参数将保留设备自身的值。
table-split-value = 这可能是被小数逗号拆开的值 { $value },{ $rest }。请改用小数点，或修改旁边的文本。

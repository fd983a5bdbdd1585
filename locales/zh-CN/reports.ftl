## Shared by reports, the window and the command line

label-model = 型号
label-firmware = 固件
label-connection = 连接
label-behind = 所属总线接口
label-backed-up = 备份时间
label-comment = 注释
label-module-checksum = 模块的校验和 (P840)
label-calculated = 计算的校验和
label-recipe = 算法
label-record = 记录
column-severity = 严重程度
column-number = 编号
column-name = 名称
column-value = 值
column-default = 默认值
column-finding = 问题
sil-none = 无 SIL
safety-disclaimer = drivedesk 不是经过认证的安全工具，也绝不充当 F 主机。请在机器上验证每一项安全功能。

## Reports

report-made = 由 drivedesk { $version } 生成于 { $time }
report-none = 无。
report-never = 从未备份；这些值未经备份验证
report-link = { $port }，地址 { $address }
report-simulated = 这些值来自模拟设备。
report-findings = 检查结果
report-all-values = 所有值
report-changed-values = 与默认值不同的值
report-default-legend = 默认值未知 (–) 时，所有非 0 的值都视为已更改。
report-comments = 注释
report-safety-title = 安全报告：{ $name }
report-i-parameters = i 参数和 F 地址
report-checksums = 校验和
report-checksum-read = { $checksum }：最近一次从模块读到的值。只有上述各值此后未被修改，它才与这些值对应。
report-checksum-unread = 尚未从存有这些值的模块中读取。读取之前，请勿在 F 主机中填入校验和。
report-f-parameters = F 参数
report-proof-test = 单通道输出的验证试验
report-proof-test-text = 处于关闭状态的输出无法自检。除非正常运行时已会接通，否则每个间隔内须将每个单通道输出至少接通一次。若此时模块报告错误，请更换模块。
column-performance-level = 性能等级
column-interval = 间隔
interval-yearly = 每年一次
interval-quarterly = 每 3 个月一次
interval-daily = 每天一次
report-recordings = 录波
sign-set-by = 设置人：姓名、日期、签名
sign-verified-by = 验证人：姓名、日期、签名

## Plots

plot-time = 时间 (s)
plot-empty = 没有可绘制的采样点。
plot-format = 图片的文件名必须以 .svg 或 .png 结尾。
plot-failed = 无法绘制图片：{ $cause }

## Shared by the window and the command line

simulated = 模拟
no-ports = 未找到串口。请插入适配器。
no-differences = 没有差异。
no-findings = 未发现问题。
no-speed-setpoint = 变频器的总线设定值中没有一个具有转速功能。
address-range = { $bus } 的地址范围为 { $first } 至 { $last }。
reset-question = { $parameter } 会清除 { $name } 的设置。是否继续？
fix = 设置{ $fix }
plan-nothing = 没有需要写入的内容。
plan-steps = 将写入 ({ $count })
plan-skipped = 已跳过 ({ $count })
restore-saved = 设备原先的值保存在 { $path }
restore-results = 各值的处理结果
restore-still-different = 最终读取时仍不同：{ $names }
label-state = 状态
label-bytes-fed = 输入字节
label-never-varied = 样本中从未变化
present-faults = 当前故障
crc-not-for-plc = NORD 的计算方法未公开。请勿将此值填入 PLC：请使用模块自身的 P840。
transfer-done = 模块已存有这些设置。请在 F 主机中将 { $checksum } 填为 F_iPar_CRC。
transfer-abandoned = 未保存任何内容。模块重启后将恢复其旧的 i 参数。已更改的 F 地址 (P831) 会保留。

## The command line

cli-error = 错误：{ $failure }
cli-warning = 警告：{ $warning }
cli-no-such-file = “{ $name }”既不是文件也不是命令。请参见“drivedesk --help”。
cli-no-window = 此构建版本没有窗口。命令请参见“drivedesk --help”。
cli-no-device = 请用 --bus、--port 和 --address，或用 --project，或用 --demo 指定设备。
cli-unlinked = { $name } 在项目中没有连接。请使用 --bus、--port 和 --address。
cli-wrong-bus = 无法通过 { $bus } 访问 { $model }。“drivedesk models”可列出其总线。
cli-model-guessed = 设备是 { $models } 之一；按 { $model } 处理。可用 --model 指明。
cli-other-model = { $path } 中没有型号为 { $model } 的设备。
cli-seconds = 必须大于 0 且不超过 30 天
cli-encoding = 未知编码；请尝试 utf-8、windows-1252、shift_jis 或 gbk
cli-exists = { $path } 已存在。使用 --force 可将其替换。
cli-same-file = { $path } 是输入文件。请为输出另选名称。
cli-output-kind = 无法写入 { $path }：表格的文件名必须以 .csv 结尾。
cli-edit-table = 只有项目可以编辑。请先将表格转换为 .ron 文件。
cli-choose-from = 文件中有多台设备。请用 --from 选择一台。
cli-reset-unconfirmed = 未写入任何内容。恢复出厂设置需要回答 yes，或使用 --yes。
cli-nothing-backed-up = 未备份任何设备，也未写入文件。
cli-kept-old = 以下设备未备份，仍保留项目中的旧值：
cli-raw-hint = --raw 会同时写入不在目录中的参数。
cli-restore-question = 要将这些内容写入 { $name } 吗？新设置可能启动其电机。
cli-no-watchdog = { $error }请开启看门狗，或加上 --accept-no-watchdog。
cli-speed-unit = 请为转速加上单位：{ $speed }% 或 { $speed }Hz。
cli-running = { $name } 正以 { $speed } 运行。Ctrl+C 可使其停止，但这不是紧急停止。
cli-stopped = 已停止。运行结束时的转速：{ $reached }
cli-interrupted = 已中断。已向电机发送停止指令。
cli-stop-unconfirmed = 变频器确认停止之前连接已中断。请务必确认电机已静止。
cli-gaps = 设备有时未应答。录波中有缺口，记为 NaN。
cli-not-safety = { $model } 没有 i 参数。
cli-store-question = 这些值是从模块回读的。是否保存？
cli-stored = 已保存，校验和为 { $checksum }。请将模块断电再上电 (此前它会显示 5722)，然后加上 --verify 再次运行此命令。
cli-module-would-refuse = NORD 模块会拒绝此数据记录。{ $error }
cli-sim-needs-port = Windows 没有伪终端。请用 --port 指定虚拟端口对的一端。
cli-simulating = 正在模拟 { $name }。按 Ctrl+C 结束。

## The bus monitor

column-direction = 方向
column-bytes = 字节
column-meaning = 含义
cli-project-name = { $path } 是项目文件的名称。请为输出选择其他名称。
cli-holds-others = { $path } 中还有其他设备，它们将会丢失。请用 --project 备份到其中，或用 --force 替换。
cli-whole-project = --address 以及多连接项目中的 --port 需要配合 --device 使用。
cli-table-drops = 表格不保留 { $name } 的 F 参数和未知的值。

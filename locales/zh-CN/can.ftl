## Ports

can-missing = CAN 接口 { $port } 不存在。“ip link”可列出各接口；SLCAN 适配器以其串口命名，如 /dev/ttyACM0。
can-down = CAN 接口 { $port } 未启用。请以管理员身份运行“ip link set { $port } up type can bitrate 250000”，并换用您总线的波特率。
can-bus-off = { $port } 已进入总线关闭 (bus-off) 状态。请检查波特率、接线和两个 120 Ω 电阻，然后停用并重新启用该接口。
can-alone = { $port } 上没有其他节点确认帧。请检查设备的电源、电缆和波特率。请先停用并重新启用该接口：它在不断重发最后一帧。
can-garbled = { $port } 上的帧已损坏，多数是因为波特率错误。另请检查两个 120 Ω 电阻。
can-rate = 各种 SLCAN 适配器对 { $rate } bit/s 的波特率没有统一的约定。它们支持 10、20、50、100、125、250、500 和 1000 kbit/s。
can-refused = 适配器拒绝发送。它处于总线关闭状态，或没有其他节点确认：请检查波特率、电缆和终端电阻，然后重新插入适配器。
can-silent = 节点 { $address } 无应答，也没有来自其他节点的帧。总线上没有其他节点，或波特率错误。
can-nothing = { $port } 上没有任何应答。该地址上没有其他节点，或波特率错误。另请检查电缆和两个 120 Ω 电阻。
bus-owned = 节点 { $address } 由另一个主站 (如 PLC) 掌管。本程序不会干预它。
bus-duplicate-mac = 另一个节点占用了 drivedesk 自身所需的 MAC ID { $address }。
bus-caution-devicenet = 连接时将以 MAC ID 62 加入网络，并占用每个没有主站的从站。在您断开连接之前，PLC 无法使用该从站。接管控制之前不会发送任何输出。
connect-listen-only = 仅监听：不发送任何帧，只跟踪 PDO
cli-listen-only = 只有 CANopen 可以只监听而不发送。

## Refusals

refused-already = 设备已处于该状态
refused-no-data = 设备当前没有此项的值
refused-not-stored = 设备无法保存或取出其数据
refused-own-reason = 设备因厂商自定义的原因而拒绝
refused-resource = 设备没有可用于此操作的资源
refused-transfer = 传输中断
refused-write-only = 该参数只能写入
write-not-stored = 值已写入，但设备未将其保存：{ $error }

## CANopen

sdo-segment = 分段
canopen-booted = 设备刚刚启动。
canopen-stopped = 其心跳报告：已停止。
canopen-operational = 其心跳报告：操作状态。
canopen-pre-operational = 其心跳报告：预操作状态。
canopen-no-heartbeat = 未收到其心跳。
canopen-emergency = 紧急报文 { $code } ({ $kind })，附带 { $bytes }。
canopen-emergency-over = 紧急状态已解除。
emergency-current = 电流
emergency-voltage = 电压
emergency-temperature = 温度
emergency-device = 硬件或软件
emergency-monitoring = 监测或通信
emergency-external = 外部
emergency-other = 其他
canopen-listening = 此连接仅监听，因此无法查询或写入。
canopen-no-pdo = 总线上没有此变频器的 PDO。

## DeviceNet

devicenet-duplicate-check = MAC ID 重复检查
devicenet-poll = 轮询
devicenet-poll-response = 轮询响应
devicenet-allocate = 分配
devicenet-release = 释放
devicenet-set = 写入 { $bytes }
devicenet-minor-fault = 设备报告轻微故障。
devicenet-major-fault = 设备报告严重故障。
devicenet-explicit = 本程序占用其显式连接，不发送输出。
devicenet-polled = 本程序占用其显式连接和轮询连接。

## Toyo

toyo-polled-only = 选件卡只向轮询的主站提供此组合。接管控制后即可查看。
toyo-no-code = 组合 70 和 71 不含保护代码。请在操作面板上读取，或将 J-10 设为 2 或更大。
toyo-speed = 转速
toyo-speed-reference = 速度给定
toyo-torque-reference = 转矩给定
toyo-input-functions = 输入功能
toyo-date = 月和日
toyo-time = 时和分
toyo-register = PLC 寄存器 { $number }
toyo-protections = 保护 { $first } 至 { $last }
toyo-relays = 输出功能
toyo-check-card = 变频器未使用 DeviceNet 选件卡。
toyo-check-reference = 来自 DeviceNet 的速度给定被忽略。
toyo-check-run = 运行指令不来自 DeviceNet。
toyo-check-no-plc = 速度给定被设为来自内置 PLC，但 i-01 已将其关闭。
toyo-check-plc = 内置 PLC 需要扩展组合：J-09 和 J-10 须为 2 或更大。
toyo-check-plc-bits = PLC-L 开启时，控制位只送入 PLC 程序，必须由该程序来运行电机。
toyo-check-unused = 不使用内置 PLC 时，此组合的最后几个字不起作用。
toyo-check-date = 日期和时间需要至少六个字的输出组合。
toyo-check-torque = 转矩给定被设为来自 DeviceNet，但组合 20 和 21 不含转矩给定。
toyo-check-scale = 使用此比例系数时，转速不能超过 1024 rpm。
toyo-check-poles = 电机的极数应为偶数。
title-leds = LED 的含义
combination-choice = 值 { $number }
report-keypad = 需在操作面板上设置
report-keypad-text = 任何总线都无法访问这些设置。
column-done = 完成

## Control

alert-other-master = 另一个主站已开始向变频器发出指令。已向变频器发送停止指令，控制已结束。另一个主站可能会启动电机。
bus-reconnected = 连接曾中断，变频器可能已按其他设置重启。已向其发送值为 0 的输出。请重新接管控制。
canopen-torn-position = 位置变化太快，无法分两半读取。
devicenet-length = 设备发送了 { $found } 字节，而预期为 { $expected } 字节

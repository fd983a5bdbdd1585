## Refusals

refused-address-or-password = 设备没有此参数，或该参数被密码隐藏
refused-busy = 设备忙
refused-damaged = 请求到达设备时已损坏
refused-mapping = 过程数据描述无效
refused-no-inverter = 操作器与其变频器之间没有连接
refused-no-ram = 此设备在该总线上不支持仅写入 RAM。请永久写入该值。
refused-no-right = 设备不允许此连接写入该值，或不允许在电机运行时写入
refused-not-now = 设备在当前状态下无法执行此操作
refused-not-on-bus = 通过此总线无法访问该参数
refused-password = 当前密码级别不允许此操作
refused-running = 设备只允许在电机静止且没有运行指令时更改此项
refused-service = 设备不提供此服务
refused-set = 该参数没有此参数集，或此参数集已锁定

## Telegrams

telegram-accepted = 已接受
modbus-read = 从 { $first } 起读取 { $count } 个
din-scaling = 换算比例
din-place = 参数集 { $sets } 中的 { $address }

## Masters

bus-busy = 地址 { $address } 有应答，但一直忙于处理该请求。请重试，或重启设备。
backup-unsteady = 三次读取得到三个不同的值
bus-other-master = 此 PROFIBUS 线路上有另一个主站在工作，因此未发送任何内容。请先断开或关闭 PLC。
bus-not-started = 地址 { $address } 未进入数据交换。{ $diagnosis }
bus-caution-profibus = 连接后本计算机将成为 PROFIBUS 主站，并向每台变频器发送值为 0 的输出。这可能使运行中的电机停止，并会覆盖映射到输出的参数。断开时可能触发变频器的总线监测而跳闸。

## PROFIBUS diagnosis

dp-present = 存在
dp-no-service = 未在数据交换中
dp-parameter-fault = 设备拒绝这些参数；可能缺少其 GSD 文件。
dp-configuration-fault = 设备拒绝此配置；请检查 PPO 类型或模块。
dp-not-supported = 设备不支持所请求的某项功能。
dp-own-fault = 设备报告自身有故障。
dp-static-diagnosis = 设备当前没有有效数据。
dp-wants-parameters = 设备正在等待主站的参数。
dp-not-ready = 设备尚未准备好进行数据交换。
dp-watchdog-on = 其看门狗已开启。
dp-frozen = 其输入已冻结。
dp-synchronised = 其输出正在等待同步命令。
dp-overflow = 其诊断信息超出可容纳的数量。
dp-locked = 设备被主站 { $master } 占用。
dp-extended = 设备自身的诊断：{ $bytes }。
dp-ident = 标识号 { $ident }。
dp-configuration = 配置：{ $bytes }。
dp-described = GSD 文件：{ $model }。
dp-needs-gsd = 设备不提供其配置。请打开其 GSD 文件并选择“用于连接”。
dp-other-device = 该设备与所选的类型不同。{ $diagnosis }
dp-no-channel = 当前的 PPO 类型没有参数通道。请在操作面板上选择 PPO 1 或 2，并重启变频器。

## KEB

keb-device-type = 类型 { $number }
keb-obstacle-mapping = 控制要求第一个输出字为 Sy.50，其余输出字中含有 Sy.52，第一个输入字为 Sy.51，且所有映射的字节均已使能。请查看“过程数据”选项卡。
keb-mapping-advice = 要从此处控制变频器，请将 Sy.50 和 Sy.51 保持在首位。映射到输出的参数取主站的值，无人控制时该值为 0。
keb-check-source = 使用此来源时，变频器不跟随来自总线的 Sy.50 和 Sy.52。
keb-check-release = 必须将位 0 置位，总线才能给出控制使能。
keb-check-no-cyclic-mode = 变频器缺少 HSP5 服务 54 和 55，因此无法启动循环模式。
keb-check-cycle = 周期必须是 1000 µs 的整数倍；建议使用 1000 或 2000。
keb-check-disabled = 映射的字节已关闭；每次更改映射后都会如此。
keb-check-not-stored = 操作器使用的是其标准映射，而不是此映射。

## Fuji

fuji-other-ppo = o30 选择的是 PPO { $ppo }，但当前使用的是另一类型。请重启变频器，并相应设置 PLC。
fuji-mapping-advice = PCD1 至 PCD4 位于控制字和设定值之后，需要 PPO 2 或 4。映射到输出的功能码取主站的值。更改在重启后生效。
fuji-awaits-restart = PCD 分配已更改，重启前旧的分配仍然有效。接管控制前，请将变频器断电再上电。
fuji-check-volatile = 通过通信写入的值只进入 RAM，断电后丢失。
fuji-check-protocol = RS-485 端口仅在 y10 = 0 时使用 Modbus。
fuji-check-break = 通信中断将被忽略，电机会继续运行。
fuji-check-source = 变频器的运行指令和频率指令并非都取自 PROFIBUS。
fuji-check-address = 通信卡的开关为 00 时，大于 125 的地址会引起 Er5 跳闸。
fuji-check-other-address = 变频器当前以地址 { $address } 连接。若通信卡的开关为 00，它将改用此地址。
fuji-check-no-pcd = 有功能码分配给了 PCD 字，但 PPO { $ppo } 没有这些字。
fuji-check-no-pcv = PPO { $ppo } 没有参数通道：无法通过 PROFIBUS 读写任何功能码。
fuji-check-twice = { $other } 写入的是同一个值，因此这项分配被忽略。

## NORD

check-modbus-address = 地址 2 不能用于 Modbus。

## Process data

obstacle-setting = { $name } = { $value } 时，变频器从别处接收指令。
obstacle-unread = 无法读取 { $name }，因此不能确定变频器会执行停止指令。
forbidden-in-control = { $name } 决定设定值的含义，或停止指令如何到达变频器。更改前请先释放控制。
control-no-position = 有一个设定值是位置，但没有实际值给出完整的当前位置，因此启动后轴可能转到任意位置。请将位置也设为实际值。
notice-foreign-set = 在该参数集中，变频器从别处接收指令，因此无法从此处运行。
slot-frequency = 频率
slot-output-frequency = 输出频率
state-stopping = 减速停止中
control-fix-permanently = 设置{ $fix }
title-link = 总线连接
details-scaled = 变频器将此原始值显示为 { $value }。
only-when-stopped = 变频器仅在电机静止时接受此项。
tab-mapping = 过程数据
mapping-unread = 映射未知：其参数尚无数值。
mapping-outputs = 发往变频器
mapping-inputs = 来自变频器
mapping-word = { $side }，字 { $word }
mapping-choose = 为 { $name } 选择
mapping-remove = 移除 { $name }
mapping-add = 添加值
mapping-add-to = 添加值：{ $side }
mapping-used = 已用 { $used }/{ $words } 个字
mapping-free = 空闲
mapping-32-bits = 32 位
mapping-unsuitable = { $name } 不能映射到此处。
mapping-configuration = PLC 所需的配置字节：{ $bytes }
mapping-changes = 更改 (按写入顺序)
mapping-in-control = 更改映射前请先释放控制。
mapping-write = 写入设备
mapping-apply = 存入文件
mapping-discard = 放弃

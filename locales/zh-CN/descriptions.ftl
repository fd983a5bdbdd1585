## Reading a GSD

gsd-no-marker = { $path } 不是 PROFIBUS GSD 文件：其中没有“#Profibus_DP”行。请选择厂商的 .gsd、.gse 或 .gsg 文件；若在压缩包中，请先解压。
gsd-no-ident = { $path } 没有 Ident_Number，因此不知道它描述的是哪种设备。文件可能被截断：请重新向厂商获取。
gsd-bad-ident = { $path } 第 { $line } 行：“{ $value }”不是 0x0000 至 0xFFFF 的标识号。
description-warning = 第 { $line } 行：{ $message }
gsd-line-skipped = 无法理解，已略去：{ $text }
gsd-section-skipped = 无法理解，已连同所在的段一起略去：{ $text }
gsd-bad-bytes = 无法理解，因此这些用户参数未知：{ $text }
gsd-no-definition = ExtUserPrmData { $id } 缺失或不可用，因此这些用户参数未知。
gsd-too-long = 此处需要 { $end } 字节，但只能容纳 { $limit } 字节，因此这些用户参数未知。
gsd-f-parameters = PROFIsafe F 参数在安全 PLC 中设置，因此这些用户参数未知。
gsd-no-texts = PrmText { $id } 缺失，因此这些值没有文本。
gsd-defined-twice = ExtUserPrmData { $id } 有两个不同的定义。两者均不使用。
gsd-no-end = 从此处开始的段没有 End 行。
gsd-no-beginning = 此 EndModule 之前没有 Module 行。
gsd-more-warnings = 其余警告已略去。

## Showing a GSD

gsd-vendor = 厂商
gsd-model = 型号
gsd-revision = 修订号
gsd-ident = 标识号
gsd-bit-rates = 波特率 (kbit/s)
gsd-user-parameters = 用户参数字节
gsd-module = 模块
gsd-configuration = 配置字节
gsd-parameter = 参数
gsd-type = 类型
gsd-default = 默认值
gsd-allowed = 允许值
gsd-bytes-none = 无
gsd-bytes-unknown = 未知，见警告

## The viewer

pick-description = 打开 GSDML、GSD 或 EDS
gsd-title = PROFIBUS GSD：{ $name }
gsd-modules = 模块 ({ $count })
gsd-parameters = 参数 ({ $count })
gsd-warnings = 警告 ({ $count })
gsd-line = 行
gsd-warning = 警告
gsd-filter = 筛选
gsd-empty = 此文件中没有此类内容。
gsd-no-match = 没有符合筛选条件的内容。
gsd-use = 用于连接
gsd-use-explained = 为具有此标识号的 PROFIBUS 设备保留一份副本。它会替换同一标识号的旧副本。
gsd-installed = 已复制到 { $path }，供连接使用

## Reading an EDS

description-unknown = { $path } 不是 GSDML、GSD、EDS、DCF 或寄存器表：它不是含“ISO15745Profile”的 XML，没有“#Profibus_DP”、“[Device]”或“[DeviceInfo]”行，也没有参数列和寄存器列。请选择厂商的文件；若在压缩包中，请先解压。
eds-defined-twice = { $name } 定义了两次。使用后一个定义。
eds-no-semicolon = { $name } 未以分号结尾。
eds-open-string = 有一段文本缺少右引号，因此已略去其条目。
eds-no-type = { $id } 没有数据类型，已略去。
eds-no-access = { $id } 未说明是否可写，因此视为只读。
eds-octal = { $text } 以零开头，因此按八进制读取：{ $octal }。
eds-too-many = 只读取前 { $limit } 个参数。
eds-code-page = 文件不是 Unicode，按 { $code_page } 读取。若名称显示不正确，请将其另存为 UTF-8。
eds-named-as-command = { $id }“{ $name }”因其名称或分组而被视为命令，因此恢复时不会写入。
eds-entry-count = 条目数
eds-group-communication = 通信
eds-group-receive = 接收 PDO
eds-group-transmit = 发送 PDO
eds-group-maker = 厂商 { $from }
eds-group-profile = 行规 { $from }
eds-group-other = 其他

## Showing an EDS

eds-title = EDS：{ $name }
eds-vendor-id = 厂商 ID
eds-product-code = 产品代码
eds-network = 网络
eds-node-id = 节点 ID
eds-name = 名称
eds-access = 访问
eds-access-setting = 设置
eds-access-info = 只读
eds-access-measured = 测量值
eds-access-command = 命令
eds-access-reset = 重置
eds-access-run = 运行指令
eds-bit = 位 { $number } = { $text }
eds-configured = { $default }，已设为 { $value }

## Importing an EDS

eds-import = 导入为型号
eds-import-explained = 将此设备加入可用于离线文件和连接的型号。它会替换同一产品先前导入的内容。
eds-import-needs-eds = { $path } 是 GSD 或 GSDML，其中不列出设备的参数。只能导入 EDS、DCF 或寄存器表。
new-model-offline = 添加离线设备
new-model-connect = 添加并连接…
new-model-earlier-import = 项目中已有的设备在重新打开项目之前仍使用先前导入的型号。
eds-imported = 已导入为型号 { $id }，含 { $count } 个参数。
eds-types-left-out = 域、字节串以及其他既非数值也非普通文本的值不纳入型号：共 { $count } 个，从 { $id } 开始。
eds-paths-left-out = 路径不是由类、实例和属性构成的参数未纳入型号：共 { $count } 个，第一个是 { $id }。
eds-limits-dropped = { $id }：限值 { $min } … { $max } 与其数据类型不符或相互矛盾。不符的部分未纳入型号。
eds-default-dropped = { $id }：默认值 { $default } 超出其限值，未纳入型号。
eds-texts-dropped = { $id }：它无法容纳的值或位所对应的文本未纳入型号。

## Reading a GSDML

gsdml-refused = 无法将 { $path } 作为 GSDML 读取：{ $refusal }
gsdml-malformed = 其 XML 已损坏 ({ $cause })。文件可能被截断或编辑过：请重新向厂商获取。
gsdml-doctype = 其中含有 DOCTYPE；GSDML 不需要它，程序也从不解析它。请将其删除，或重新向厂商获取文件。
gsdml-too-many-nodes = 其 XML 节点超过 { $limit } 个。
gsdml-too-deep = 其元素嵌套超过 { $limit } 层。
gsdml-too-many-attributes = 其命名空间或单个标签中的属性超过 { $limit } 个。
gsdml-too-much-text = 其文本被引用的次数过多，总长度过大，无法显示。
gsdml-no-identity = 其中没有 PROFINET DeviceIdentity。它描述的可能是其他总线的设备。
gsdml-bad-identity = 第 { $line } 行未给出 0x0000 至 0xFFFF 的 VendorID 和 DeviceID。
gsdml-no-access-point = 文件中没有可用的 DeviceAccessPointItem。
gsdml-bad-number = { $name }="{ $value }" 不是可用的数字，因此已略去 { $element } 的这一部分。
gsdml-no-text = 主语言中没有文本“{ $id }”，因此显示其 ID。
gsdml-no-target = “{ $id }”缺失或不可用，因此已略去此引用。
gsdml-no-length = 此“{ $data_type }”的长度未知，因此已略去它及其后的各项。
gsdml-bit-outside = 位 { $at } 位于其数据项之外，已略去。
gsdml-f-not-understood = 这些 F 参数未能全部理解，因此无法检查或使用。
gsdml-checksum-differs = { $kind } 为 { $stated }，但由描述算得 { $computed }。文件可能被编辑过：请重新向厂商获取。

## Showing a GSDML

gsdml-title = PROFINET GSDML：{ $name }
gsdml-info = 信息
gsdml-ids = 厂商 ID 和设备 ID
gsdml-module = 模块及其子模块
gsdml-submodule = 子模块
gsdml-subslots = 子插槽
gsdml-bytes = 输入/输出字节
gsdml-order-number = 订货号
gsdml-access-points = 访问点 ({ $count })
gsdml-access-point = 访问点及其可用的模块
gsdml-slots = 插槽
gsdml-device-access = 设备访问
gsdml-supported = 支持
gsdml-unsupported = 不支持
gsdml-items = I/O ({ $count })
gsdml-direction = 方向
gsdml-input = 输入
gsdml-output = 输出
gsdml-offset = 偏移
gsdml-length = 字节
gsdml-bit = 位 { $at }
gsdml-record = 记录
gsdml-diagnoses = 诊断 ({ $count })
gsdml-error-type = 错误类型
gsdml-extended-type = 扩展类型
gsdml-help = 帮助
gsdml-f-parameters = F 参数 ({ $count })
gsdml-checksums = 校验和 ({ $count })
gsdml-checksum = 校验和
gsdml-stated = 声明值
gsdml-computed = 计算值
gsdml-result = 结果
gsdml-right = 一致
gsdml-wrong = 错误
gsdml-cannot-check = 无法检查
gsdml-language = 语言
gsdml-primary = 主语言
gsdml-use-explained = 为具有此厂商 ID 和设备 ID 的 PROFINET 设备保留一份副本。它会替换相同 ID 的旧副本。
gsdml-safety-submodule = 安全子模块
gsdml-fill = 填写 F 参数表单
gsdml-fill-explained = 将此子模块默认的 SIL、地址、看门狗时间和 F_iPar_CRC 填入所选设备的“安全”选项卡。不发送任何内容。
gsdml-choose-device = 请先在设备树中选择一个 PROFIsafe 总线接口，然后重新打开此文件。
gsdml-not-filled = 此子模块有一个校验和错误，因此不使用其 F 参数。
gsdml-filled = { $name } 的“安全”选项卡中，F 参数现为此子模块的默认值。
gsdml-filled-partly = { $name } 的 F 参数现为这些默认值。此子模块使用的标志与表单不同 (如 4 字节 CRC)，因此其 F_Par_CRC 与表单中的不同。

## Reading a register table

registers-bad-workbook = 无法将 { $path } 作为工作簿读取（{ $source }）。若有密码或已损坏，请打开后另存为 xlsx 或 CSV。
registers-too-large = { $path } 中有超过 { $rows } 行或 { $columns } 列的工作表。请只把寄存器另存为较小的文件。
registers-open-quote = { $path } 第 { $line } 行：引号未闭合，无法读取其后的行。
registers-no-rows = { $path } 中没有参数行。
registers-no-sheet = 没有工作表“{ $name }”。文件中有：{ $sheets }
registers-no-such-column = 表中没有标题或列号为“{ $title }”的列。
registers-column-missing = { $path } 没有“{ $column }”列。寄存器表需要“parameter”、“name”和“register”列。
registers-column-twice = 第 { $line } 行有两列标题为“{ $title }”。请重命名其中一列，或按列号选择。
registers-numbering-unclear = { $path } 中的寄存器是从 0（与报文一致）、1 还是 40001 开始编号？请查阅变频器的 Modbus 手册。选错会访问到错误的参数。
registers-bad-rows = 修正或删除以下各行后才能导入 { $path }：
registers-more-bad-rows = 其余有误的行：{ $count }。
registers-too-many-groups = 表中的分组超过 { $limit } 个。请去掉分组列或合并分组。
registers-group = 参数
registers-access-unconfirmed = 设置（未确认）

## A bad row

registers-no-id = 该行没有参数编号。
registers-id-forbidden = “{ $text }”不能用作参数编号。编号最多 64 个字符，不能含空格和 [ @ = : /
registers-id-converted = 电子表格已把参数编号转成日期或数字：“{ $text }”。请把该列设为文本格式后重新输入。
registers-id-twice = { $id } 已出现在第 { $other_line } 行。
registers-cell-empty = { $id } 的“{ $column }”列为空。
registers-bad-register = “{ $text }”不是单个寄存器号。请写成 8193、0x2001 或 2001h 的形式。
registers-outside = 从 { $first } 起编号时，{ $number } 处的值超出可访问的寄存器范围。
registers-wrong-span = 该行的寄存器数与类型不符。{ $kind } 的寄存器数：{ $registers }。
registers-overlap = { $id } 与第 { $other_line } 行的 { $other_id } 寄存器重叠。
registers-bad-area = “{ $text }”不是寄存器区。请写 holding、input 或 coil。
registers-wrong-area = 该行的寄存器区与寄存器号或类型不符。
registers-bad-type = 未知的类型“{ $text }”。请写 u16、i16、u32、i32、u64、i64、f32、f64、bool，16 字节的文本写 text(16)。
registers-bad-access = 未知的访问方式“{ $text }”。请写 r、rw、rws、setting、command、reset 或 run。
registers-input-writable = 输入寄存器不可写，但该行标为可写。
registers-bad-number = “{ $column }”列中的“{ $text }”无法读作该行的数值。
registers-ambiguous = “{ $column }”列中的“{ $text }”既可能是小数也可能是千位分隔。请去掉千位分隔符，或改变小数位数。
registers-other-unit = “{ $column }”列中的“{ $text }”与该行的单位 { $unit } 不符。
registers-bad-step = 不支持步长 { $step }。步长须为 1、0.1、0.01 等。请用原始值填写该行，步长为 1 且不带单位。
registers-off-step = “{ $column }”列中的 { $number } 不是步长 { $step } 的整数倍。
registers-beyond-type = 按此步长，“{ $column }”列中的 { $number } 超出类型 { $kind } 的范围。
registers-limits-reversed = 最小值 { $min } 大于最大值 { $max }。
registers-default-outside = 默认值 { $default } 超出该行的范围。
registers-default-raw = 默认值 { $default } 超出该行的范围。若为原始值则表示 { $scaled }：表中的默认值是否为原始值？

## Warnings

registers-and-further = { $message }另有 { $count } 处。
registers-columns-unused = 以下各列不会读取：{ $titles }。
registers-note-skipped = “{ $text }”没有寄存器，作为注释跳过。
registers-id-is-number = 工作簿把编号 { $id } 存为数字，会丢失零：1.10 变成 1.1。请核对编号，或把该列设为文本格式。
registers-no-access = 该行的访问方式为空，因此设为只读，恢复时不会写入。若它是设置，请填写 rw。
registers-no-access-column = 表中没有“access”列，因此该行可能是设置，也可能是命令。它会被备份，也可以修改，但恢复时仅在明确要求时才写入。
registers-taken-as-writable = 该行未注明访问方式，按可写处理。首次恢复前，请确认设置中没有命令。
registers-named-as-command = { $id }“{ $name }”的名称像控制字、给定值、复位或其他命令，因此不备份也不恢复。若它是设置，请把访问方式写为“setting”。
registers-figure-left-out = “{ $column }”列中的“{ $text }”不是型号可保存的数值，已略去。
registers-step-unknown = “{ $text }”未给出步长，因此显示原始值，不带范围和默认值。
registers-no-step = 未给出步长，因此报文中的 1 按 1 { $unit } 处理。若变频器以 0.1 或 0.01 计数，请在“step”列中注明。
registers-may-be-percent = 工作簿“{ $column }”列中的值 { $text } 按 { $text } % 读取。若单元格显示的是其 100 倍，请另存为 xlsx。
registers-id-taken = 型号 { $taken } 并非来自此文件，保持不变。此表的型号为 { $id }。

## The command line

registers-cli-first-register = { $error }请用 --first-register 0、--first-register 1 或 --first-register 40001 指定。
registers-cli-name-column = { $error }请用 --column { $column }=标题或列号 指定。
registers-cli-column = 请写成“列=标题或列号”，其中列为以下之一：{ $columns }
registers-cli-which-sheet = 多个工作表列有寄存器：{ $sheets }。请用 --sheet 选择一个。
registers-cli-no-table = { $path } 不是寄存器表，不能使用表格选项。
registers-cli-raw-defaults = 如果表中的默认值都是原始值，请使用 --raw-defaults。
registers-cli-writable = 使用 --writable 时，未注明访问方式的行视为设置。
registers-cli-writable-or-raw = “restore --raw”会写入未确认的设置。若其中没有命令，可用 --writable 导入，这样每次恢复都会写入。

## The window

pick-register-table = 导入 Modbus 寄存器表
registers-title = 寄存器表：{ $name }
registers-model-name = 型号名称
registers-sheet = 工作表
registers-header = 标题行
registers-columns = 各项内容在文件的哪一列？前三项为必选。
registers-role-parameter = 参数编号
registers-role-register = 寄存器
registers-role-area = 寄存器类型
registers-role-type = 数据类型
registers-role-step = 步长
registers-role-min = 最小值
registers-role-max = 最大值
registers-role-group = 分组
registers-role-help = 帮助文本
registers-count-from = 寄存器编号起始于
registers-numbering-advice = 请查阅变频器的 Modbus 手册。选错会访问到错误的参数。
registers-example-holding = { $id }：{ $listed } 在报文中是寄存器 { $number }。
registers-example-input = { $id }：{ $listed } 在报文中是输入寄存器 { $number }。
registers-example-coil = { $id }：{ $listed } 在报文中是线圈 { $number }。
registers-low-word-first = 32 位和 64 位值低字在前
registers-low-word-first-explained = 占多个寄存器的值，其低字在第一个寄存器中。顺序见变频器的 Modbus 手册。
registers-raw-defaults = 默认值为原始值
registers-raw-defaults-explained = 默认值是报文中的数值：步长为 0.1 s 时，30 表示 3.0 s。
registers-writable = 未注明访问方式的行是设置
registers-writable-explained = 此后每次恢复都会写入它们。请先确认其中没有命令。
registers-page-bad-rows = 错误行 ({ $count })
registers-page-file = 文件原文
registers-problem = 问题
registers-choose-column = 请选择“{ $column }”所在的列。
registers-choose-numbering = 请选择寄存器编号的起始值：0、1 或 40001。
registers-choose-name = 请输入型号名称。
registers-mend-rows = 存在错误行时无法导入。请检查上面的选择，或修改文件后重新读取。
registers-read-again = 重新读取文件
registers-import-explained = 将此表添加为可用于离线文件和连接的型号。同一工作表以同一名称导入的型号若未经编辑，会被替换。
restore-unconfirmed = 同时写入不确定是否为设置的参数。其中可能有命令，会使电机启动。
restore-only-on-request = 除非勾选下面的选项，否则不会写入任何内容。
registers-check-settings = 恢复会写入每一项设置。请确认其中没有命令。
registers-cli-model-file = 型号文件：{ $path }

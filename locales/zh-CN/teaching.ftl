## How sure a fact is

fact-presence = 名称
fact-scale = 步长
fact-unit = 单位
fact-limits = 范围
fact-default = 默认值
fact-choices = 取值列表
fact-type = 数据类型
fact-access = 设置还是命令
fact-shape = 参数集和元素的数量
fact-separator = 、
source-keypad = 操作面板
source-manual = 手册
standing-documented = 厂家资料有记载：{ $facts }。
standing-recalled = 来自语言模型的记忆或相近型号：{ $facts }。
standing-taught = 由您提供（{ $source }，{ $date }）：{ $facts }。
standing-users-file = 来自您自己的型号文件：{ $facts }。
standing-unknown = 未知：{ $facts }。
standing-legend = 未证实
standing-legend-explained = 带标记的行中，部分信息来自语言模型的记忆或相近型号。请与操作面板或手册核对。超出其范围时仅作警告。
details-raw-value = 原始值 { $raw }
report-recalled-legend = 名称、步长、范围或默认值来自语言模型的记忆或相近型号。请与操作面板或手册核对。
standing-word-documented = 有记载
standing-word-users = 由您提供
standing-word-unknown = 未知
value-out-of-taught-range = { $value } 超出您给出的范围 { $range }。由设备决定是否接受。

## Teaching one parameter

teach-button = 确认或更正…
teach-button-explained = 录入操作面板或手册中关于此参数的信息。
teach-title = 确认或更正 { $id }
teach-explained = 勾选已核对的项目，并更正错误之处。此后适用于本机上的所有 { $model }。设备和文件中的值不会改变。
teach-name = 名称
teach-keypad = 操作面板显示
teach-keypad-raw = { $field } 的原始值为 { $raw }
teach-step = 步长
teach-unit = 单位
teach-range = 范围
teach-min = 最小值
teach-max = 最大值
teach-default = 默认值
teach-list = 取值列表
teach-list-hint = 每行一项，例如 0 = 关闭
teach-is-setting = 这是设置而非命令，每次恢复都可以写入
teach-source = 核对依据：
teach-case = 此步长因设备而异，因此您给出的步长仅适用于 { $case }。
teach-unit-needs-step = 此处单位与步长一起保存。请同时勾选步长。
teach-now = 当前
teach-then = 保存后
teach-keep = 保存
teach-forget = 删除我对 { $id } 的录入
teach-kept = 已录入 { $count } 个参数，保存在 { $path }。
teach-forgotten = 已删除您对 { $id } 的录入。
teach-bad-step = “{ $text }”不是有效的步长。步长是大于 0 的数，例如 0.1、0.0125 或 10。
teach-bad-list-line = “{ $line }”应依次为不重复的原始值、= 和名称。
keypad-raw-zero = 原始值 0 在任何步长下都是 0。请在操作面板上设置其他值，重新读取设备后再试。
keypad-other-sign = { $shown } 与原始值 { $raw } 的符号不同。请用大于 0 的值再试。
keypad-inexact = { $shown } 除以 { $raw } 得不到精确的步长。操作面板可能做了舍入，或显示的是其他参数集或元素。请用整数值再试，或输入手册中的步长。
keypad-unusual = { $step } 不是常见的步长。操作面板可能做了舍入，请再用另一个值核对。

## Why a fact is not taken

objection-no-parameter = 此型号没有该编号的参数。
objection-reserved = 此编号是设备的控制字、给定值或保存命令。
objection-text = 需要一行文字，最多 { $limit } 个字符。
objection-reversed = 最小值大于最大值。
objection-beyond-type = { $value } 超出参数的数据类型。请检查步长。
objection-outside-range = { $value } 超出有记载的范围 { $range }。如该范围有误，请一并更正。
objection-depends-on-drive = 其步长取决于设备的模式或容量。只能在详情栏中针对某台设备录入步长。
objection-no-cases = 其步长不取决于设备的模式或容量。
objection-no-plain-step = 其原始值不是按等步长计数的，因此步长保持不变。
objection-no-whole-number = 只有原始值为整数的参数才能录入此项。
objection-step-unknown = 没有步长，无法把带单位的数值换算为原始值。请补充步长。
objection-type = 数据类型保持不变：它已有记载，或新类型不适用于此设备。
objection-access = 访问方式保持不变。命令或只读参数不会变成设置。

## Files of lessons

lessons-syntax = { $path } 不是有效的录入内容文件，已忽略：{ $source }
lessons-version = { $path } 的格式为 { $version }，此版本无法读取。请更新 drivedesk。
lessons-other-model = { $path } 适用于型号 { $found }，而不是 { $wanted }。
lessons-misplaced = 已忽略 { $path }：没有型号 { $model }，或文件名与型号不符。请将其移到别处后再导入。
lessons-fact-left-out = { $path }：已忽略 { $id } 的{ $fact }。{ $objection }
lessons-not-overwritten = 为避免丢失以前的录入内容，未保存任何内容。请先修正或移除该文件。{ $cause }
pick-lessons = 导出此型号的录入内容

## Laying a file over a model

pick-extension = 从文件为此型号录入
extend-menu = 补充到现有型号…
extend-title = { $file } 对 { $model } 的更改
extend-explained = 适用于此型号的所有总线。设备和文件中的值不会改变。
extend-bad-rows = 错误行 ({ $count })
extend-mend-rows = 存在错误行时无法保存。请修正文件后重新选择。
extend-other-format = { $path } 无法补充到型号。需要表格、EDS 或录入内容文件。
extend-other-maker = 此 EDS 来自 { $vendor }，描述的不是 { $model }。
extend-no-parameter = { $path } 中的 { $id } 在 { $model } 中不存在。
extend-nothing = { $path } 中没有关于 { $model } 参数的信息。
extend-not-in-model = { $id } 不是 { $model } 的参数编号。
extend-not-whole = { $text } 指定了某个元素或参数集。一行适用于全部，请只写编号。
extend-unit-without-step = 单位由 { $old } 改为 { $unit }，因此该行还需要步长。
extend-sheet-not-read = 工作表 { $name } 中也有参数，但未读取。
extend-cli-preview-only = 未保存任何内容。加上 --import 即可保存。
extend-cli-kept = 已补充到 { $id }，保存在 { $path }。
change-added = 新增
change-confirmed = 一致
change-contradicted = 不一致
change-not-taken = 未采用
change-fact = 项目
change-old = 原值
change-old-standing = 原值来源
change-new = 新值
change-note = 备注
change-now-reads = 按此步长：{ $facts }
change-summary = 新增 { $added }，一致 { $confirmed }，不一致 { $contradicted }，未采用 { $refused }。

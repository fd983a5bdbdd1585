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

## How sure a fact is

fact-presence = 名称
fact-scale = 刻み
fact-unit = 単位
fact-limits = 範囲
fact-default = 初期値
fact-choices = 値の一覧
fact-type = データ型
fact-access = 設定か指令か
fact-shape = セット数と要素数
fact-separator = 、
source-keypad = 操作パネル
source-manual = マニュアル
standing-documented = メーカー資料に記載: { $facts }。
standing-recalled = 言語モデルの記憶、または類似機種による: { $facts }。
standing-taught = ユーザー登録 ({ $source }、{ $date }): { $facts }。
standing-users-file = ユーザーの機種ファイルによる: { $facts }。
standing-unknown = 不明: { $facts }。
standing-legend = 未確認
standing-legend-explained = 印の付いた行には、言語モデルの記憶または類似機種による情報が含まれます。操作パネルかマニュアルと照合してください。その範囲を外れても警告のみです。
details-raw-value = 生値 { $raw }
report-recalled-legend = 名称、刻み、範囲、初期値のいずれかが、言語モデルの記憶または類似機種によるものです。操作パネルかマニュアルと照合してください。

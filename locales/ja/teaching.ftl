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
standing-word-documented = 資料に記載
standing-word-users = ユーザー登録
standing-word-unknown = 不明
value-out-of-taught-range = { $value } は登録した範囲 { $range } の外です。可否は機器が判断します。

## Teaching one parameter

teach-button = 確認・修正…
teach-button-explained = このパラメータについて、操作パネルやマニュアルの内容を登録します。
teach-title = { $id } の確認・修正
teach-explained = 確認した項目にチェックを入れ、誤りは修正してください。このパソコンのすべての { $model } に適用されます。機器やファイルの値は変わりません。
teach-name = 名称
teach-keypad = 操作パネルの表示
teach-keypad-raw = { $field } の生値は { $raw }
teach-step = 刻み
teach-unit = 単位
teach-range = 範囲
teach-min = 最小値
teach-max = 最大値
teach-default = 初期値
teach-list = 値の一覧
teach-list-hint = 1 行に 1 項目 (例: 0 = オフ)
teach-is-setting = 指令ではなく設定です (復元のたびに書き込んでよい)
teach-source = 照合元:
teach-case = この刻みは機器によって変わるため、登録内容は { $case } の場合にのみ適用されます。
teach-unit-needs-step = ここでは単位を刻みと一緒に登録します。刻みにもチェックを入れてください。
teach-now = 現在
teach-then = 登録後
teach-keep = 登録
teach-forget = { $id } の登録を削除
teach-kept = { $count } 個のパラメータを { $path } に登録しました。
teach-forgotten = { $id } の登録を削除しました。
teach-bad-step = 「{ $text }」は刻みとして使えません。0.1、0.0125、10 など、0 より大きい数を指定してください。
teach-bad-list-line = 「{ $line }」は、重複しない生値、=、名称の順に書いてください。
keypad-raw-zero = 生値 0 はどの刻みでも 0 です。操作パネルで別の値を設定し、機器を読み直してからやり直してください。
keypad-other-sign = { $shown } と生値 { $raw } の符号が異なります。0 より大きい値で試してください。
keypad-inexact = { $shown } は { $raw } で割り切れません。操作パネルが値を丸めているか、別のセットや要素を表示している可能性があります。切りのよい値で試すか、マニュアルの刻みを入力してください。
keypad-unusual = { $step } は一般的でない刻みです。操作パネルが丸めている可能性があるため、別の値でも確認してください。

## Why a fact is not taken

objection-no-parameter = この機種にこの番号のパラメータはありません。
objection-reserved = この番号は機器の制御ワード、速度指令、または保存指令です。
objection-text = { $limit } 文字以内の 1 行で入力してください。
objection-reversed = 最小値が最大値を超えています。
objection-beyond-type = { $value } はパラメータのデータ型に収まりません。刻みを確認してください。
objection-outside-range = { $value } は資料に記載の範囲 { $range } の外です。範囲が誤りなら、範囲も修正してください。
objection-depends-on-drive = 刻みが機器のモードや容量で変わります。登録できるのは刻みのみで、機器ごとに詳細欄から行います。
objection-no-cases = この刻みは機器のモードや容量によって変わりません。
objection-no-plain-step = 生値が一定の刻みを数える形式ではないため、刻みは変更できません。
objection-no-whole-number = 生値が整数のパラメータにのみ登録できます。
objection-step-unknown = 刻みがないと、単位付きの数値を生値に換算できません。刻みを追加してください。
objection-type = データ型は変更されません。資料に記載があるか、新しい型がこの機器に合いません。
objection-access = アクセスは変更されません。指令や読み取り専用のパラメータが設定になることはありません。

## Files of lessons

lessons-syntax = { $path } は正しい登録内容ファイルではないため、使用しません: { $source }
lessons-version = { $path } の形式 { $version } はこのバージョンでは読めません。drivedesk を更新してください。
lessons-other-model = { $path } は機種 { $found } 用で、{ $wanted } 用ではありません。
lessons-misplaced = { $path } は使用しません。機種 { $model } がないか、ファイル名が機種と一致しません。別の場所に移してから取り込んでください。
lessons-fact-left-out = { $path }: { $id } の{ $fact }は使用しません。{ $objection }
lessons-not-overwritten = 以前の登録内容を失わないよう、何も保存していません。先にそのファイルを修正するか削除してください。{ $cause }
pick-lessons = この機種の登録内容を書き出す

## Laying a file over a model

pick-extension = ファイルからこの機種に登録
extend-menu = 既存の機種に反映…
extend-title = { $file } による { $model } の変更点
extend-explained = この機種のすべてのバスに適用されます。機器やファイルの値は変わりません。
extend-bad-rows = 不正な行 ({ $count })
extend-mend-rows = 不正な行がある間は登録できません。ファイルを修正して、選び直してください。
extend-other-format = { $path } は機種に反映できません。表、EDS、登録内容ファイルのいずれかが必要です。
extend-other-maker = この EDS は { $vendor } のもので、{ $model } 用ではありません。
extend-no-parameter = { $path } にある { $id } は { $model } には存在しません。
extend-nothing = { $path } には { $model } のパラメータに関する情報がありません。
extend-not-in-model = { $id } は { $model } のパラメータ番号ではありません。
extend-not-whole = { $text } は要素またはセットを指定しています。1 行はそのすべてに適用されるため、番号のみを書いてください。
extend-unit-without-step = 単位が { $old } から { $unit } に変わるため、この行には刻みも必要です。
extend-sheet-not-read = シート { $name } にもパラメータがありますが、読み込んでいません。
extend-cli-preview-only = 登録はしていません。登録するには --import を付けてください。
extend-cli-kept = { $id } に反映し、{ $path } に保存しました。
change-added = 追加
change-confirmed = 一致
change-contradicted = 相違
change-not-taken = 不採用
change-fact = 項目
change-old = 変更前
change-old-standing = 変更前の根拠
change-new = 変更後
change-note = 備考
change-now-reads = この刻みでは: { $facts }
change-summary = 追加 { $added }、一致 { $confirmed }、相違 { $contradicted }、不採用 { $refused }。

## Reading a register table

registers-bad-workbook = { $path } をブックとして読み込めません（{ $source }）。パスワード付きまたは破損している場合は、開いて xlsx か CSV で保存し直してください。
registers-too-large = { $path } に { $rows } 行または { $columns } 列を超えるシートがあります。レジスタだけを小さいファイルに保存してください。
registers-open-quote = { $path } の { $line } 行目: 引用符が閉じられていないため、以降の行を読み込めません。
registers-no-rows = { $path } にパラメータの行がありません。
registers-no-sheet = シート「{ $name }」はありません。ファイル内のシート: { $sheets }
registers-no-such-column = 見出しまたは列記号が「{ $title }」の列はありません。
registers-column-missing = { $path } に「{ $column }」列がありません。レジスタ表には「parameter」「name」「register」が必要です。
registers-column-twice = { $line } 行目に見出し「{ $title }」の列が 2 つあります。一方の名前を変えるか、列記号で選んでください。
registers-numbering-unclear = { $path } のレジスタ番号は 0（伝文と同じ）、1、40001 のどれから始まりますか。インバータの Modbus マニュアルで確認してください。誤ると別のパラメータにアクセスします。
registers-bad-rows = 次の行を修正または削除するまで { $path } はインポートできません:
registers-more-bad-rows = ほかに誤りのある行: { $count }。
registers-too-many-groups = 表のグループが { $limit } 個を超えています。グループ列を外すか、グループをまとめてください。
registers-group = パラメータ
registers-access-unconfirmed = 設定（未確認）

## A bad row

registers-no-id = この行にはパラメータ ID がありません。
registers-id-forbidden = 「{ $text }」はパラメータ ID にできません。ID は 64 文字以内で、空白と [ @ = : / は使えません。
registers-id-converted = 表計算ソフトがパラメータ ID を日付または数値に変換しています:「{ $text }」。列の書式を文字列にして入力し直してください。
registers-id-twice = { $id } はすでに { $other_line } 行目にあります。
registers-cell-empty = { $id } の「{ $column }」列が空です。
registers-bad-register = 「{ $text }」は 1 つのレジスタ番号ではありません。8193、0x2001、2001h のように書いてください。
registers-outside = { $first } から数えると、{ $number } の値はアクセスできるレジスタの範囲外です。
registers-wrong-span = レジスタの数が型と合いません。{ $kind } のレジスタ数: { $registers }。
registers-overlap = { $id } のレジスタが { $other_line } 行目の { $other_id } と重なっています。
registers-bad-area = 「{ $text }」はレジスタ種別ではありません。holding、input、coil のいずれかを書いてください。
registers-wrong-area = レジスタ種別がレジスタ番号または型と合いません。
registers-bad-type = 型「{ $text }」は不明です。u16、i16、u32、i32、u64、i64、f32、f64、bool、または 16 バイトの文字列なら text(16) と書いてください。
registers-bad-access = アクセス「{ $text }」は不明です。r、rw、rws、setting、command、reset、run のいずれかを書いてください。
registers-input-writable = 入力レジスタには書き込めませんが、この行は書き込み可能になっています。
registers-bad-number = 「{ $column }」列の「{ $text }」をこの行の数値として読み取れません。
registers-ambiguous = 「{ $column }」列の「{ $text }」は小数とも桁区切りとも読めます。桁区切りなし、または別の小数桁数で書いてください。
registers-other-unit = 「{ $column }」列の「{ $text }」はこの行の単位 { $unit } ではありません。
registers-bad-step = 刻み { $step } には対応していません。刻みは 1、0.1、0.01 などです。この行は刻み 1、単位なしの生の値で書いてください。
registers-off-step = 「{ $column }」列の { $number } は刻み { $step } の倍数ではありません。
registers-beyond-type = 「{ $column }」列の { $number } は、この刻みでは型 { $kind } に収まりません。
registers-limits-reversed = 最小値 { $min } が最大値 { $max } を超えています。
registers-default-outside = 初期値 { $default } がこの行の範囲外です。
registers-default-raw = 初期値 { $default } がこの行の範囲外です。生の値なら { $scaled } を意味します。表の初期値は生の値ではありませんか？

## Warnings

registers-and-further = { $message }ほかに { $count } 件あります。
registers-columns-unused = 次の列は読み込みません: { $titles }。
registers-note-skipped = 「{ $text }」にはレジスタがないため、注記として読み飛ばします。
registers-id-is-number = ID { $id } はブック内で数値になっており、ゼロが失われます（1.10 は 1.1 になります）。ID を確認するか、列の書式を文字列にしてください。
registers-no-access = この行のアクセスが空のため、読み取り専用とし、復元でも書き込みません。設定であれば rw と書いてください。
registers-no-access-column = 表に「access」列がないため、この行が設定か指令かは不明です。バックアップと変更はできますが、復元では指定した場合にのみ書き込みます。
registers-taken-as-writable = この行にはアクセスの記載がないため、書き込み可能として扱います。最初の復元の前に、設定の中に指令がないことを確認してください。
registers-named-as-command = { $id }「{ $name }」は名称が制御ワード、指令値、リセットなどの指令に見えるため、バックアップも復元もしません。設定であればアクセスを「setting」にしてください。
registers-figure-left-out = 「{ $column }」列の「{ $text }」はモデルに入れられる数値ではないため、省略します。
registers-step-unknown = 「{ $text }」からは刻みが分からないため、範囲と初期値なしの生の値で表示します。
registers-no-step = 刻みの指定がないため、伝文の 1 を 1 { $unit } とみなします。インバータが 0.1 や 0.01 単位で数える場合は「step」列に記入してください。
registers-may-be-percent = ブックの「{ $column }」列の値 { $text } を { $text } % として読み込みます。セルにその 100 倍が表示されている場合は、xlsx で保存してください。
registers-id-taken = モデル { $taken } はこのファイルから作られたものではないため変更しません。この表のモデルは { $id } です。

## The command line

registers-cli-first-register = { $error }--first-register 0、--first-register 1、--first-register 40001 のいずれかで指定してください。
registers-cli-name-column = { $error }--column { $column }=見出しまたは列記号 で指定してください。
registers-cli-column = 「列=見出しまたは列記号」の形で書いてください。列は次のいずれかです: { $columns }
registers-cli-which-sheet = 複数のシートにレジスタがあります: { $sheets }。--sheet で 1 つ選んでください。
registers-cli-no-table = { $path } はレジスタ表ではないため、表用のオプションは使えません。
registers-cli-raw-defaults = 表の初期値がすべて生の値なら --raw-defaults を使ってください。
registers-cli-writable = --writable を付けると、アクセスの記載がない行を設定として扱います。
registers-cli-writable-or-raw = 未確認の設定は「restore --raw」で書き込みます。指令が含まれていなければ、--writable を付けて取り込むと毎回の復元で書き込みます。

## The window

pick-register-table = Modbus レジスタ表を取り込む
registers-title = レジスタ表: { $name }
registers-model-name = 機種名
registers-sheet = シート
registers-header = 見出し行
registers-columns = 各項目がファイルのどの列にあるかを選びます。最初の 3 つは必須です。
registers-role-parameter = パラメータ ID
registers-role-register = レジスタ
registers-role-area = レジスタ種別
registers-role-type = データ型
registers-role-step = 刻み
registers-role-min = 最小値
registers-role-max = 最大値
registers-role-group = グループ
registers-role-help = 説明
registers-count-from = レジスタ番号の起点
registers-numbering-advice = インバータの Modbus マニュアルで確認してください。誤ると別のパラメータにアクセスします。
registers-example-holding = { $id }: { $listed } は通信上のレジスタ { $number } です。
registers-example-input = { $id }: { $listed } は通信上の入力レジスタ { $number } です。
registers-example-coil = { $id }: { $listed } は通信上のコイル { $number } です。
registers-low-word-first = 32・64 ビット値は下位ワードが先
registers-low-word-first-explained = 複数レジスタの値で、最初のレジスタが下位ワードになります。順序はインバータの Modbus マニュアルで確認してください。
registers-raw-defaults = 初期値は生の値
registers-raw-defaults-explained = 初期値を通信上の数値として読みます。刻み 0.1 s で 30 なら 3.0 s です。
registers-writable = アクセスの記載がない行は設定
registers-writable-explained = 毎回の復元で書き込むようになります。指令が含まれていないことを先に確認してください。
registers-page-bad-rows = 不正な行 ({ $count })
registers-page-file = ファイルの内容
registers-problem = 問題
registers-choose-column = 「{ $column }」の列を選んでください。
registers-choose-numbering = レジスタ番号の起点（0、1、40001）を選んでください。
registers-choose-name = 機種名を入力してください。
registers-mend-rows = 不正な行がある間は取り込めません。上の選択を確認するか、ファイルを直して読み直してください。
registers-read-again = ファイルを読み直す
registers-import-explained = この表をオフラインファイルと接続で使える機種に追加します。同じシートを同じ名前で取り込んだ機種は、編集されていなければ置き換えます。
restore-unconfirmed = 設定かどうか不明なパラメータも書き込みます。指令が含まれていて、モータが起動するおそれがあります。
restore-only-on-request = 下のチェックを入れない限り、何も書き込みません。
registers-check-settings = 復元はすべての設定を書き込みます。指令が含まれていないことを確認してください。
registers-cli-model-file = 機種ファイル: { $path }

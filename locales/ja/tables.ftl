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
registers-default-raw = 初期値 { $default } がこの行の範囲外です。生の値なら { $scaled } を意味します。表の初期値がすべて生の値なら --raw-defaults を使ってください。

## Warnings

registers-and-further = { $message }ほかに { $count } 件あります。
registers-columns-unused = 次の列は読み込みません: { $titles }。
registers-note-skipped = 「{ $text }」にはレジスタがないため、注記として読み飛ばします。
registers-id-is-number = ID { $id } はブック内で数値になっており、ゼロが失われます（1.10 は 1.1 になります）。ID を確認するか、列の書式を文字列にしてください。
registers-no-access = この行にはアクセスの記載がなく運転指令の可能性があるため、読み取り専用とし、復元でも書き込みません。設定には「access」列に rw と書くか、--writable を使ってください。
registers-taken-as-writable = この行にはアクセスの記載がないため、書き込み可能として扱います。最初の復元の前に、設定の中に指令がないことを確認してください。
registers-named-as-command = { $id }「{ $name }」は名称が制御ワード、指令値、リセットなどの指令に見えるため、バックアップも復元もしません。設定であればアクセスを「setting」にしてください。
registers-figure-left-out = 「{ $column }」列の「{ $text }」はモデルに入れられる数値ではないため、省略します。
registers-step-unknown = 「{ $text }」からは刻みが分からないため、範囲と初期値なしの生の値で表示します。
registers-no-step = 表に刻みの列がないため、伝文の 1 を 1 { $unit } とみなします。インバータが 0.1 や 0.01 単位で数える場合は「step」列を追加してください。
registers-may-be-percent = ブックの「{ $column }」列の値 { $text } を { $text } % として読み込みます。セルにその 100 倍が表示されている場合は、xlsx で保存してください。
registers-id-taken = モデル { $taken } はこのファイルから作られたものではないため変更しません。この表のモデルは { $id } です。

## The command line

registers-cli-first-register = { $error }--first-register 0、--first-register 1、--first-register 40001 のいずれかで指定してください。
registers-cli-name-column = { $error }--column { $column }=見出しまたは列記号 で指定してください。
registers-cli-column = 「列=見出しまたは列記号」の形で書いてください。列は次のいずれかです: { $columns }
registers-cli-which-sheet = 複数のシートにレジスタがあります: { $sheets }。--sheet で 1 つ選んでください。
registers-cli-no-table = { $path } はレジスタ表ではないため、表用のオプションは使えません。

## Reading a GSD

gsd-no-marker = { $path } は PROFIBUS の GSD ファイルではありません。「#Profibus_DP」の行がありません。メーカの .gsd、.gse、.gsg ファイルを選んでください。圧縮されている場合は展開してください。
gsd-no-ident = { $path } に Ident_Number がないため、どの機器の記述か不明です。ファイルが途中で切れている可能性があります。メーカから入手し直してください。
gsd-bad-ident = { $path } の { $line } 行目: 「{ $value }」は 0x0000～0xFFFF の識別番号ではありません。
description-warning = { $line } 行目: { $message }
gsd-line-skipped = 解釈できないため、除外しました: { $text }
gsd-section-skipped = 解釈できないため、セクションごと除外しました: { $text }
gsd-bad-bytes = 解釈できないため、これらのユーザパラメータは不明です: { $text }
gsd-no-definition = ExtUserPrmData { $id } がないか使えないため、これらのユーザパラメータは不明です。
gsd-too-long = { $end } バイト必要ですが { $limit } バイト分しかないため、これらのユーザパラメータは不明です。
gsd-f-parameters = PROFIsafe の Fパラメータは安全 PLC で設定するため、これらのユーザパラメータは不明です。
gsd-no-texts = PrmText { $id } がないため、これらの値にはテキストがありません。
gsd-defined-twice = ExtUserPrmData { $id } に異なる定義が 2 つあります。どちらも使いません。
gsd-no-end = ここから始まるセクションに End 行がありません。
gsd-no-beginning = この EndModule の前に Module 行がありません。
gsd-more-warnings = 以降の警告は省略します。

## Showing a GSD

gsd-vendor = メーカ
gsd-model = 機種
gsd-revision = 版数
gsd-ident = 識別番号
gsd-bit-rates = 通信速度 (kbit/s)
gsd-user-parameters = ユーザパラメータのバイト
gsd-module = モジュール
gsd-configuration = 構成バイト
gsd-parameter = パラメータ
gsd-type = 型
gsd-default = 初期値
gsd-allowed = 許容値
gsd-bytes-none = なし
gsd-bytes-unknown = 不明 (警告を参照)

## The viewer

pick-description = GSDML、GSD、EDS を開く
gsd-title = PROFIBUS GSD: { $name }
gsd-modules = モジュール ({ $count })
gsd-parameters = パラメータ ({ $count })
gsd-warnings = 警告 ({ $count })
gsd-line = 行
gsd-warning = 警告
gsd-filter = 絞り込み
gsd-empty = このファイルにはありません。
gsd-no-match = 絞り込みに一致するものはありません。
gsd-use = 接続に使用
gsd-use-explained = この識別番号の PROFIBUS 機器用にコピーを保存します。同じ番号の以前のコピーは置き換えられます。
gsd-installed = 接続用に { $path } へコピーしました

## Reading an EDS

description-unknown = { $path } は GSDML、GSD、EDS、DCF、レジスタ表のいずれでもありません。「ISO15745Profile」を含む XML ではなく、「#Profibus_DP」「[Device]」「[DeviceInfo]」の行も、パラメータとレジスタの列もありません。メーカのファイルを選んでください。圧縮されている場合は展開してください。
eds-defined-twice = { $name } が二重に定義されています。後の定義を使います。
eds-no-semicolon = { $name } がセミコロンで終わっていません。
eds-open-string = 閉じる引用符のないテキストがあるため、その項目を除外します。
eds-no-type = { $id } はデータ型がないため、除外します。
eds-no-access = { $id } は書き込みの可否が示されていないため、読出専用として扱います。
eds-octal = { $text } は 0 で始まるため、8 進数として読みます: { $octal }。
eds-too-many = 最初の { $limit } 個のパラメータのみ読み込みます。
eds-code-page = ファイルが Unicode ではないため、{ $code_page } として読み込みます。名称が文字化けする場合は UTF-8 で保存してください。
eds-named-as-command = { $id }「{ $name }」は名称またはグループからコマンドとみなすため、復元では書き込みません。
eds-entry-count = エントリ数
eds-group-communication = 通信
eds-group-receive = 受信 PDO
eds-group-transmit = 送信 PDO
eds-group-maker = 固有 { $from }
eds-group-profile = プロファイル { $from }
eds-group-other = その他

## Showing an EDS

eds-title = EDS: { $name }
eds-vendor-id = ベンダ ID
eds-product-code = 製品コード
eds-network = 通信方式
eds-node-id = ノード ID
eds-name = 名称
eds-access = アクセス
eds-access-setting = 設定
eds-access-info = 読み出し専用
eds-access-measured = 測定値
eds-access-command = コマンド
eds-access-reset = リセット
eds-access-run = 運転指令
eds-bit = ビット { $number } = { $text }
eds-configured = { $default }、設定値 { $value }

## Importing an EDS

eds-import = 機種として取り込む
eds-import-explained = この機器を、オフラインファイルと接続で使う機種に追加します。同じ製品を以前に取り込んでいる場合は置き換えます。
eds-import-needs-eds = { $path } は GSD または GSDML で、機器のパラメータ一覧を含みません。取り込めるのは EDS、DCF、レジスタ表だけです。
new-model-offline = オフライン機器を追加
new-model-connect = 追加して接続…
new-model-earlier-import = プロジェクト内の既存の機器は、プロジェクトを開き直すまで以前の取り込み内容を使います。
eds-imported = 機種 { $id } として取り込みました。パラメータは { $count } 個です。
eds-types-left-out = ドメイン、オクテット列など、数値でも通常のテキストでもない値はモデルに含めません: { $count } 件 (最初は { $id })。
eds-paths-left-out = パスがクラス、インスタンス、アトリビュートの形でないパラメータは機種から除外します: { $count } 個、最初は { $id }。
eds-limits-dropped = { $id }: 上下限 { $min } … { $max } がデータ型に合わないか、互いに矛盾しています。合わないものは機種から除外します。
eds-default-dropped = { $id }: 初期値 { $default } は上下限の範囲外のため、機種から除外します。
eds-texts-dropped = { $id }: 取り得ない値やビットに対するテキストは機種から除外します。

## Reading a GSDML

gsdml-refused = { $path } を GSDML として読み込めません: { $refusal }
gsdml-malformed = XML が破損しています ({ $cause })。ファイルが途中で切れているか、編集された可能性があります。メーカから入手し直してください。
gsdml-doctype = DOCTYPE があります。GSDML には不要で、参照することもありません。削除するか、メーカからファイルを入手し直してください。
gsdml-too-many-nodes = XML ノードが { $limit } 個を超えています。
gsdml-too-deep = 要素の入れ子が { $limit } 段を超えています。
gsdml-too-many-attributes = 名前空間、または 1 つのタグ内の属性が { $limit } 個を超えています。
gsdml-too-much-text = テキストの参照が多すぎて、表示できない長さになります。
gsdml-no-identity = PROFINET の DeviceIdentity がありません。別のバス用の機器の記述である可能性があります。
gsdml-bad-identity = { $line } 行目に 0x0000～0xFFFF の VendorID と DeviceID がありません。
gsdml-no-access-point = ファイルに、使用できる DeviceAccessPointItem がありません。
gsdml-bad-number = { $name }="{ $value }" は使える数値ではないため、{ $element } のこの部分を除外します。
gsdml-no-text = 主言語にテキスト「{ $id }」がないため、その ID を表示します。
gsdml-no-target = 「{ $id }」がないか使えないため、この参照を除外します。
gsdml-no-length = この「{ $data_type }」は長さが不明なため、これ以降の項目とともに除外します。
gsdml-bit-outside = ビット { $at } は項目の範囲外のため、除外します。
gsdml-f-not-understood = これらの Fパラメータには解釈できないものがあるため、検査も使用もできません。
gsdml-checksum-differs = { $kind } は { $stated } ですが、記述から計算すると { $computed } です。ファイルが編集された可能性があります。メーカから入手し直してください。

## Showing a GSDML

gsdml-title = PROFINET GSDML: { $name }
gsdml-info = 情報
gsdml-ids = ベンダ ID と機器 ID
gsdml-module = モジュールとサブモジュール
gsdml-submodule = サブモジュール
gsdml-subslots = サブスロット
gsdml-bytes = バイト数 入/出
gsdml-order-number = 注文番号
gsdml-access-points = アクセスポイント ({ $count })
gsdml-access-point = アクセスポイントと対応モジュール
gsdml-slots = スロット
gsdml-device-access = 機器アクセス
gsdml-supported = 対応
gsdml-unsupported = 非対応
gsdml-items = I/O ({ $count })
gsdml-direction = 方向
gsdml-input = 入力
gsdml-output = 出力
gsdml-offset = オフセット
gsdml-length = バイト
gsdml-bit = ビット { $at }
gsdml-record = レコード
gsdml-diagnoses = 診断 ({ $count })
gsdml-error-type = エラー種別
gsdml-extended-type = 拡張種別
gsdml-help = 説明
gsdml-f-parameters = Fパラメータ ({ $count })
gsdml-checksums = チェックサム ({ $count })
gsdml-checksum = チェックサム
gsdml-stated = 記載値
gsdml-computed = 計算値
gsdml-result = 結果
gsdml-right = 一致
gsdml-wrong = 不一致
gsdml-cannot-check = 検査不可
gsdml-language = 言語
gsdml-primary = 主言語
gsdml-use-explained = このベンダ ID と機器 ID の PROFINET 機器用にコピーを保存します。同じ ID の以前のコピーは置き換えられます。
gsdml-safety-submodule = 安全サブモジュール
gsdml-fill = Fパラメータ入力欄に反映
gsdml-fill-explained = このサブモジュールの SIL、アドレス、ウォッチドッグ時間、F_iPar_CRC の初期値を、選択中の機器の「安全」タブに入力します。何も送信しません。
gsdml-choose-device = 先に機器ツリーで PROFIsafe インターフェースを選び、このファイルを開き直してください。
gsdml-not-filled = このサブモジュールのチェックサムに誤りがあるため、その Fパラメータは使いません。
gsdml-filled = { $name } の「安全」タブの Fパラメータを、このサブモジュールの初期値にしました。
gsdml-filled-partly = { $name } の Fパラメータをこれらの初期値にしました。このサブモジュールは 4 バイト CRC など入力欄とは異なるフラグを使うため、その F_Par_CRC は入力欄の値と異なります。

## Shared by reports, the window and the command line

label-model = 機種
label-firmware = ファームウェア
label-connection = 接続
label-behind = 上位インターフェース
label-backed-up = バックアップ日時
label-comment = コメント
label-module-checksum = モジュールのチェックサム (P840)
label-calculated = チェックサム計算値
label-recipe = 計算式
label-record = レコード
column-severity = 重要度
column-number = 番号
column-name = 名称
column-value = 値
column-default = 初期値
column-finding = 指摘
sil-none = SIL なし
safety-disclaimer = drivedesk は認証を受けた安全ツールではなく、F-Host として動作することはありません。すべての安全機能について、実際の機械で妥当性確認を行ってください。

## Reports

report-made = { $time } に drivedesk { $version } で作成
report-none = ありません。
report-never = 未実施。これらの値はバックアップによって検証されていません
report-link = { $port }、アドレス { $address }
report-simulated = これらの値は模擬機器のものです。
report-findings = 指摘事項
report-all-values = すべての値
report-changed-values = 初期値から変更した値
report-default-legend = 初期値が不明 (–) の場合は、0 以外の値をすべて変更ありとみなします。
report-comments = コメント
report-safety-title = 安全レポート: { $name }
report-i-parameters = iパラメータと Fアドレス
report-checksums = チェックサム
report-checksum-read = { $checksum }: モジュールから最後に読み出した値です。上記の値に対応するのは、その後に編集していない場合だけです。
report-checksum-unread = これらの値を保持するモジュールから読み出していません。読み出すまでは、F-Host にチェックサムを入力しないでください。
report-f-parameters = Fパラメータ
report-proof-test = 単一チャンネル出力のプルーフテスト
report-proof-test-text = オフの出力は自己診断できません。通常の運転でオンにならない場合は、各単一チャンネル出力を所定の間隔ごとに 1 回以上オンにしてください。その際にモジュールがエラーを報告した場合は、モジュールを交換してください。
column-performance-level = パフォーマンスレベル
column-interval = 間隔
interval-yearly = 年 1 回
interval-quarterly = 3 か月ごと
interval-daily = 毎日
report-recordings = 記録
sign-set-by = 設定者: 氏名、日付、署名
sign-verified-by = 検証者: 氏名、日付、署名

## Plots

plot-time = 時間 (s)
plot-empty = 描画するサンプルがありません。
plot-format = 画像の名前は .svg または .png で終わる必要があります。
plot-failed = 画像を描画できませんでした: { $cause }

## Shared by the window and the command line

simulated = 模擬
no-ports = シリアルポートが見つかりません。アダプタを差し込んでください。
no-differences = 相違はありません。
no-findings = 指摘事項はありません。
no-speed-setpoint = インバータのバス指令値に、速度の機能を持つものがありません。
address-range = { $bus } のアドレスは { $first }～{ $last } です。
reset-question = { $parameter } は { $name } の設定を消去します。続けますか？
fix = { $fix }設定
plan-nothing = 書き込むものはありません。
plan-steps = 書込予定 ({ $count })
plan-skipped = 除外 ({ $count })
restore-saved = 機器の以前の値は { $path } にあります
restore-results = 値ごとの結果
restore-still-different = 最後の読み出しで異なっていた値: { $names }
label-state = 状態
label-bytes-fed = 入力バイト
label-never-varied = サンプル間で変化なし
present-faults = 現在の故障
crc-not-for-plc = NORD の計算方法は公開されていません。この値を PLC に入力しないでください。モジュール自身の P840 を使ってください。
transfer-done = モジュールは設定を保持しています。F-Host の F_iPar_CRC に { $checksum } を入力してください。
transfer-abandoned = 何も保存していません。モジュールを再起動すると、以前の iパラメータに戻ります。変更した Fアドレス (P831) は残ります。

## The command line

cli-error = エラー: { $failure }
cli-warning = 警告: { $warning }
cli-no-such-file = 「{ $name }」はファイルでもコマンドでもありません。「drivedesk --help」を参照してください。
cli-no-window = このビルドにウィンドウはありません。コマンドは「drivedesk --help」を参照してください。
cli-no-device = --bus、--port、--address の組み合わせ、--project、--demo のいずれかで機器を指定してください。
cli-unlinked = { $name } には、プロジェクト内に接続の設定がありません。--bus、--port、--address を使ってください。
cli-wrong-bus = { $model } には { $bus } で接続できません。「drivedesk models」で対応するバスを表示できます。
cli-model-guessed = 機器は { $models } のいずれかです。{ $model } とみなします。機種を指定するには --model を使ってください。
cli-other-model = { $path } に機種 { $model } の機器はありません。
cli-seconds = 0 より大きく、30 日以下にする必要があります
cli-encoding = 不明な文字コードです。utf-8、windows-1252、shift_jis、gbk を試してください
cli-exists = { $path } は既に存在します。上書きするには --force を使ってください。
cli-same-file = { $path } は入力ファイルです。出力には別の名前を選んでください。
cli-output-kind = { $path } に書き込めません。表の名前は .csv で終わる必要があります。
cli-edit-table = 編集できるのはプロジェクトだけです。先に表を .ron ファイルに変換してください。
cli-choose-from = ファイルに複数の機器があります。--from で 1 つ選んでください。
cli-reset-unconfirmed = 何も書き込んでいません。工場出荷時設定に戻すには、yes の回答または --yes が必要です。
cli-nothing-backed-up = どの機器もバックアップしておらず、ファイルも書き込んでいません。
cli-kept-old = 次の機器はバックアップしておらず、プロジェクトの以前の値のままです:
cli-raw-hint = --raw を付けると、カタログにないパラメータも書き込みます。
cli-restore-question = これを { $name } に書き込みますか？ 新しい設定によりモータが始動することがあります。
cli-no-watchdog = { $error } ウォッチドッグをオンにするか、--accept-no-watchdog を指定してください。
cli-speed-unit = 速度に単位を付けてください: { $speed }% または { $speed }Hz。
cli-running = { $name } を { $speed } で運転しています。Ctrl+C で停止しますが、これは非常停止ではありません。
cli-stopped = 停止しました。運転終了時の速度: { $reached }
cli-interrupted = 中断しました。モータに停止指令を送りました。
cli-stop-unconfirmed = インバータから停止の確認が届く前に、通信が途絶えました。モータが止まっていることを必ず確認してください。
cli-gaps = 機器が応答しないことがありました。記録には欠落があり、NaN と書かれています。
cli-not-safety = { $model } に iパラメータはありません。
cli-store-question = これらはモジュールから読み返した値です。保存しますか？
cli-stored = チェックサム { $checksum } で保存しました。モジュールの電源を入れ直し (それまでは 5722 を表示します)、--verify を付けてこのコマンドをもう一度実行してください。
cli-module-would-refuse = NORD のモジュールはこのレコードを拒否します。{ $error }
cli-sim-needs-port = Windows には疑似端末がありません。仮想ポートペアの一方を --port で指定してください。
cli-simulating = { $name } を模擬しています。Ctrl+C で終了します。

## The bus monitor

column-direction = 方向
column-bytes = バイト
column-meaning = 意味
cli-project-name = { $path } はプロジェクト用の名前です。出力には別の名前を指定してください。
cli-holds-others = { $path } には他の機器が含まれており、失われます。--project でその中にバックアップするか、--force で置き換えてください。
cli-whole-project = --address、および複数の接続があるプロジェクトでの --port には、--device が必要です。
cli-table-drops = 表には { $name } の Fパラメータと不明な値は含まれません。

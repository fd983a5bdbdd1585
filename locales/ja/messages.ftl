## Files

file-unreadable = { $path } を読み込めません: { $source }
file-unwritable = { $path } に書き込めません: { $source }。既存のファイルは変更されていません。フォルダ、書き込み保護、空き容量を確認してください。
file-too-large = { $path } は、この種類のファイルの上限 { $megabytes } MB を超えています。

## Ports

port-not-found = ポート { $port } がありません。アダプタを差し込み、ポートの一覧から選んでください。
port-busy = { $port } は別のプログラムが使用中です。そのプログラム (メーカのツール、ターミナル、別の drivedesk) を終了して、再試行してください。
port-permission = { $port } を開く権限がありません。「sudo usermod -aG dialout YOURNAME」 (Arch では uucp) で自分をポートのグループに追加し、ログインし直してください。
port-unreachable = { $port } に到達できません: { $cause }。アドレス (tcp://host:port)、ネットワーク、デバイスサーバが raw TCP モードであることを確認してください。
port-unusable = { $port } をシリアルポートとして使えません: { $cause }。名前と通信速度を確認してください。
port-lost = { $port } がなくなりました。アダプタを差し直してください。

## A device's refusals

refused-with-code = { $reason } (機器エラー { $code })
refused-unknown-number = 機器にそのパラメータはありません
refused-read-only = 機器はこのパラメータの変更を許可していません
refused-limits = 値が機器の許容範囲外です
refused-index = 機器にその要素またはパラメータセットはありません
refused-not-an-array = この機器では、このパラメータは配列ではありません
refused-type = 機器は別のデータ型を要求しています
refused-only-zero = このパラメータは 0 へのリセットのみ可能です
refused-description-fixed = パラメータの記述は変更できません
refused-no-description = パラメータに記述がありません
refused-order = 機器はこの種類の要求に対応していません
refused-not-representable = 機器の応答がテレグラムに収まりません
refused-undocumented = 資料に記載のない理由で機器が拒否しました

## Telegrams in the bus monitor

telegram-read = 読出 { $subject }
telegram-count = { $subject } の要素数を取得
telegram-write = 書込 { $subject } = { $value }
telegram-ram = 書込 { $subject } = { $value } (RAM)
telegram-elements = { $subject } の要素数は { $value }

## The catalogue, names and values

unknown-model = 機種「{ $model }」はありません。「drivedesk models」で一覧を表示できます。
catalog-syntax = カタログファイル { $file } が破損しています。箇所: { $source }
catalog-include = カタログファイル { $file } が取り込む「{ $include }」は、存在しないか、二重に取り込まれています。
catalog-invalid = カタログファイル { $file } で、{ $entry } の「{ $field }」がないか、項目の他の内容と矛盾しています。
raw-parameter = カタログ外
name-unknown = 「{ $name }」は { $model } のパラメータ名ではありません。
name-no-element = { $count ->
    [1] 「{ $name }」: このパラメータは配列ではありません。
   *[other] 「{ $name }」: 要素は 1～{ $count } です。
}
name-no-set = 「{ $name }」: パラメータセットは { $first }～{ $last } です。
name-no-sets = 「{ $name }」: このパラメータにパラメータセットはありません。
assignment-syntax = 「{ $text }」は NAME=VALUE の形式ではありません。
number-invalid = 「{ $text }」は、このパラメータの単位の数値ではありません。
number-ambiguous = 「{ $text }」はあいまいです。{ $small } または { $large } と入力してください。
number-does-not-fit = 「{ $text }」は { $bits } ビットの整数ではありません。
value-off-step = { $value } は分解能 { $step } の倍数ではありません。
value-not-representable = 機器の数値形式では { $value } を正確に表せません。桁数を減らしてください。
value-out-of-range = { $value } は範囲 { $range } の外です。
value-not-in-list = { $value } は選択肢にありません: { $list }。
value-not-in-unconfirmed-list = { $value } は未確認の選択肢にありません。可否は機器が判断します。
value-out-of-unconfirmed-range = { $value } は未確認の範囲 { $range } の外です。可否は機器が判断します。
value-raw-only = このパラメータの { $unit } での刻みを示す資料がありません。単位を付けずに生値 (整数) を入力してください。
value-no-address = 「{ $text }」はアドレスではありません。IP アドレスは、0～255 の 4 つの数をドットで区切ったものです。
value-needs-element = これは配列です。{ $id }[1] のように要素を指定してください。
value-read-only = このパラメータは読出専用です。
station-name-long = 装置名は最大 { $max } 文字です。
station-name-character = 装置名に「{ $character }」は使えません。使えるのは a～z、0～9、ハイフン、ドットだけです。
station-name-part = 装置名のドットで区切られた各部分は 1～{ $max } 文字です。
station-name-address = IP アドレスのような形の装置名は使えません。
station-name-hyphen = 装置名の各部分の先頭と末尾にハイフンは使えません。
station-name-digit = 装置名の先頭に数字は使えません。
station-name-port = 「port-」と 3 桁の数字で始まる装置名は使えません。

## Buses

bus-no-reply = アドレス { $address } から応答がありません。インバータの電源、ケーブル (A と B が逆の可能性があります)、アドレス、通信速度を確認してください。
bus-garbled = アドレス { $address } からの応答が破損しています。通信速度、パリティ、終端抵抗と、アドレスの重複がないことを確認してください。
bus-not-carried-out = アドレス { $address } は応答しますが、要求を実行していません。回線上に別のマスタがないことを確認してください。
traffic-sent = 送信
traffic-received = 受信
traffic-damaged = 破損
traffic-timed-out = 応答なし

## Project files, tables and recordings

encoding-guessed = ファイルに文字コードの指定がないため、{ $encoding } として読み込みました。文字化けする場合は UTF-8 で保存してください。
project-damaged = { $path } は { $line } 行 { $column } 列で破損しています: { $cause }
project-newer = { $path } は、より新しい drivedesk の形式 { $format } です。このバージョンが読めるのは形式 { $supported } までです。更新してください。
project-twice = 「{ $name }」が重複しています。
project-not-raw = 「{ $name }」にはインバータの生値 (整数) が必要です。例えば 2.50 s なら 250 です。
project-unknown-model = { $name } は不明な機種「{ $model }」です。表示されませんが、ファイルには残ります。
project-unknown-values = { $name } には、このバージョンでは対応付けできない値が { $count } 個あります (例: { $first })。値はファイルに残ります。
device-none = ファイルに既知の機種の機器がありません。
device-unknown = 機器「{ $name }」はありません。次から選んでください: { $names }。
device-ambiguous = ファイルに複数の機器があります。--device で 1 つ選んでください: { $names }。
table-workbook = { $path } は Excel ブックです。先に CSV で保存してください。
table-no-header = { $path } に、「parameter」列と「value」列を含む見出し行がありません。
table-column-twice = { $path } に「{ $column }」という列が 2 つあります。
table-no-model = { $path } に「model」列がありません。列を追加するか、機種を指定してください。指定するには --model を使うか、ウィンドウで機器に取り込みます。
table-empty = { $path } には見出しの下に行がありません。
table-bad-rows = { $path } からは何も取り込んでいません:
table-line = { $line } 行目: { $problem }
table-more-problems = 他にもあります。
table-surplus-cells = この行は見出しよりセルが多くなっています。小数点のカンマで値が分かれている場合は、値を引用符で囲んでください。
table-no-value = { $field } は値がないため、読み飛ばしました。
table-no-unit = 単位なしの数値
table-wrong-unit = { $field } は { $unit } で指定されていますが、正しくは { $expected } です。
table-contradiction = { $field } には、上の行で既に別の値があります。
table-two-models = { $name } には、上の行で既に別の機種が指定されています。
table-row-without-model = この行には機種の指定がありません。
paste-outside = 「{ $text }」は編集できるセルの外になります。
recording-no-header = { $path } は記録ファイルではありません。「time」と信号ごとの列 (最大 { $max } 列) を含む見出し行が必要です。
recording-bad-cell = { $path } の { $line } 行目: 「{ $cell }」は、名前のある列の数値ではありません。
recording-out-of-order = { $path } の { $line } 行目: 時刻が逆戻りしています。行を時刻順に並べ替えてください。
recording-empty = { $path } にサンプルがありません。

## Drive states and process data

cancelled = 中止しました。
state-not-ready = 準備未完
state-inhibited = スイッチオンブロック
state-ready = 準備完了
state-switched-on = スイッチオン
state-running = 運転中
state-quick-stop = 急停止
state-fault-reaction = 故障処理中
state-fault = 故障
slot-position = 位置
setpoint-out-of-range = 「{ $text }」は ±{ $limit } を超えています。
obstacle-source = 制御ワードのソース P509 は { $source } です。インバータはバスインターフェースに従い、この接続を無視します。

## Checks

severity-error = エラー
severity-warning = 警告
severity-hint = 参考
check-link-twice = { $port } のアドレス { $address } は、既に { $other } が使っています。
check-source = この制御ワードのソースでは、PLC はインターフェース経由でインバータを制御できません。
check-setpoint-source = 指令値が制御ワードのソースに従っていないため、PLC の指令値が無視されることがあります。
check-errors-ignored = インバータはすべてのバスエラーを無視し、PLC との通信が途絶えても運転を続けます。
check-option-monitoring = インバータはインターフェースを監視しておらず、システムバスが故障しても運転を続けます。
check-can-rate = システムバスは 250 kbit/s でのみ動作します。
check-node = { $node } は、システムバス上のインバータのアドレス (32, 34, 36, 38) ではありません。DIP スイッチでアドレスを設定している場合は問題ありません。
check-node-twice = システムバスアドレス { $node } は、既に { $other } が使っています。DIP スイッチでアドレスを設定している場合は、P515 をそれに合わせてください。
check-timeout-off = 監視がオフです。PLC との通信が途絶えたり、イーサネットケーブルが外れたりしても、モータは運転を続けます。
check-timeout-zero = 制御ワードが監視されていません。PLC が STOP になっても、モータは運転を続けます。
check-no-name = 装置名がまだないため、PLC はインターフェースを見つけられません。
check-twice = { $other } と重複しています。
check-mask = このサブネットマスクは使えません。
check-ip = { $ip } は、このサブネットでは機器のアドレスにできません。
check-gateway = ゲートウェイ { $gateway } はサブネットの外にあります。

## PROFIsafe

safety-error = エラー { $code }: { $text }
safety-needs-encoder = { $function } はオンですが、エンコーダ (P810) がオフです。
safety-too-fast = { $function } の限界値 { $speed } rpm は、エンコーダ入力には速すぎます。この伝達比と分解能では、{ $highest } rpm が上限です。
safety-range-reversed = SSR の最小値 { $min } rpm が最大値 { $max } rpm を超えています。
system-errors = モジュールはシステムエラーを { $count } 回記録しています (上限 { $max } 回)。上限に達すると、モジュールは永久に動作しなくなります。
f-address-invalid = Fアドレス { $address } は 1～255 の範囲外です。
f-address-differs = モジュールの Fアドレスは { $address } ですが、F_Dest_Add は { $destination } です。
f-source-invalid = F_Source_Add は 1～65534 にする必要があります。
f-watchdog-invalid = F_WD_Time は 1～10000 ms にする必要があります。これより長い場合にどのエラーになるかは未確認です。
f-version-invalid = F_Par_Version は V2 モードにする必要があります。
f-crc-wrong = F_Par_CRC は { $stated } ですが、レコードから計算すると { $computed } です。
f-crc-length = F_CRC_Length は 3 バイトにする必要があります。
f-ipar-missing = このモジュールに必要な F_iPar_CRC がレコードにありません。この場合にどのエラーになるかは未確認です。
f-ipar-differs = F_iPar_CRC は { $stated } ですが、モジュールの P840 は { $checksum } です。
f-bit-request = { $function } を要求
f-bit-switch-on = { $output } をオン
f-bit-sls-selection = SLS選択 ビット { $bit }
f-bit-acknowledge = チャンネル不動態化の確定
f-bit-within = { $function } 有効かつ限界内
f-bit-output = { $output } (取扱説明書では 1 = オフ)
f-bit-input = 入力 { $input } 有効
f-bit-ssm = SSM: 速度は限界内
f-bit-reserved = 予約
crc-value-missing = { $name } に値がないため、チェックサムはありません。
recipe-bad-field = 「{ $text }」は、P803:2 のような 1～4 バイト幅のパラメータではありません。
crc-confirmed = 計算値、計算式は確認済み
crc-unconfirmed = 計算値、未確認
search-confirmed = 計算式は、{ $count } 個の異なるサンプルで確認されています。
search-candidate = { $count } 個のサンプルすべてに合う計算式がありますが、未確認です。確認には、検証用の余分な 1 個を含め、異なるサンプルが { $needed } 個以上必要です。
search-too-few = これまでの異なるサンプル: { $count } 個。計算式を見つけて確認するには { $needed } 個以上必要です。
search-none = 探索した範囲には、{ $count } 個のサンプルすべてを再現する計算式がありません。入力を誤ったサンプルや、編集から転送までの間に読み出したサンプルを削除してください。
samples-damaged = { $path } のチェックサムのサンプルを読み込めません: { $cause }
samples-newer = より新しい drivedesk の形式 { $format } です。

## Writing, backing up and restoring

storage-ram = RAM
storage-permanent = 恒久
write-unchanged = 既にこの値でした
write-confirmed = 書き込み、読み返しました
write-done = 受理されました
write-differs = 書き込みましたが、その後の機器の値は { $value } でした
write-uncertain = 送信しましたが、読み返していません。書き込まれたかどうかは不明です
write-link-changed = 送信後、機器が応答しなくなりました。この変更では起こり得ることです。新しい設定で接続して確認してください
write-not-written = 書き込んでいません
forbidden-command = 設定ではなくコマンドです。
forbidden-run = このパラメータはインバータへの指令で、モータが動くおそれがあります。運転は制御画面か「drivedesk run」で行ってください。
forbidden-keypad = この設定にはどのバスからもアクセスできません。操作パネルで入力してください。
needs-power-cycle = 一部の値は、機器の電源を入れ直すまで有効になりません。
needs-safety-transfer = モジュールが新しい iパラメータを保持するのは、安全転送 (「安全」タブまたは「drivedesk safety write」) の後だけです。
change-log-failed = 変更履歴を記録できませんでした。{ $error }
other-model = これは機種 { $expected } 用ですが、機器は { $found } です。
backup-nothing = 機器は応答しますが、値を 1 つも返しませんでした。機種を確認してください。
backup-summary = { $name }: { $values } 個の値を読み出しました。{ $raw } 個のパラメータはカタログにないため、生値で保持します。
backup-unread = { $name } を読み出せませんでした: { $reason }
backup-absent = 機器にないもの: { $names }
skip-absent = 機器にないか、機器が値を返しませんでした。
skip-raw = カタログにありません。生値オプションを指定した場合のみ書き込みます。
skip-foreign = このバージョンでは対応付けできません。
step-raw = 生値: カタログにありませんが、指定に従って書き込みます。
step-after = { $first } に上書きされるため、その後に書き込みます。
step-link = 最後に書き込みます。機器がこの接続で応答しなくなることがあります。
restore-firmware = ファイルはファームウェア { $file } のものですが、機器は { $device } です。パラメータの意味が異なるおそれがあります。
restore-from-simulator = このファイルは模擬機器からバックアップしたものです。
restore-incomplete = このファイルは完全なバックアップデータではありません。含まれていない値は、機器の現在の値のままになります。
restore-running = モータが運転中です。先に停止してください。新しい設定は直ちに有効になります。
restore-done = 復元しました。書き込んだ値: { $count } 個。ファイルのすべての設定を読み返し、一致しました。
restore-partial = 計画どおりに復元しました。書き込んだ値: { $count } 個。除外した設定はファイルと異なったままです。
restore-failed = 完全には復元できませんでした。書き込んだ値: { $count } 個。その他は拒否されたか、読み返した値が異なりました。
restore-interrupted = 復元が途中で終了しました。書き込んだ値: { $count } 個。{ $cause } 完了するには、もう一度実行してください。

## The safety transfer

transfer-invalid = モジュールが次の設定を拒否するため、何も書き込んでいません:
    { $errors }
transfer-write-failed = 一部の値が受け付けられませんでした。何も保存されておらず、再起動すると以前の設定に戻ります。
    { $failures }
transfer-differs = モジュールは { $names } に別の値を保持しています。転送をやり直してください。
transfer-checksum-refused = モジュールはチェックサムを受け付けず (エラー 5723)、値を保存していません。モジュールを再起動して、やり直してください。
transfer-not-restarted = モジュールはまだ 5722 を報告しています。電源を入れ直してから、もう一度照合してください。
transfer-module-error = モジュールが致命的エラー { $error } を報告しています。

## Control and diagnosis

control-word = 制御ワード
status-word = ステータスワード
setpoint-n = 指令値 { $number }
actual-n = 実測値 { $number }
control-no-motor = この機器自体にはモータがありません。インバータを選んでください。
control-no-watchdog = インバータのバスウォッチドッグがオフか、読み出せません。ケーブルやこのコンピュータに障害が起きても、モータは運転を続けます。
notice-link-lost = 通信が途絶えたため、運転指令を取り消しました。自動的に再始動することはありません。
notice-fault = インバータに故障があります。原因を取り除いて故障をリセットし、もう一度始動してください。
notice-inhibited = インバータのスイッチオンブロックが有効です。安全トルクオフ (STO)、主電源、電圧を遮断する入力を確認してください。
notice-not-started = インバータが始動指令に従わなかったため、指令を取り消しました。制御ソースがこの接続になっていることを確認してください。
notice-dropped-out = インバータが自らオフになったため、運転指令を取り消しました。安全トルクオフ (STO) と主電源を確認してください。
notice-setpoints-changed = 指令値の意味が変わったため、モータを停止し、指令値をリセットしました。
worker-failed = 内部エラーにより接続が終了しました。この接続で制御していたすべてのモータに停止指令を送りました。
fault-unknown = カタログにありません。機器の取扱説明書を参照してください
fault-acknowledgeable = リセット可能
fault-fatal = 致命的: 再起動が必要
fault-either = 致命的またはリセット可能

## The workspace

file-opened = { $path } を開きました
file-saved = { $path } を保存しました
save-changed-elsewhere = { $path } は開いた後に別のプログラムで変更されたため、上書きしていません。「名前を付けて保存」で別の名前を付けて保存してください。
save-as-table = { $path } は表のファイル名です。プロジェクトを .ron ファイルとして保存するか、「CSV 出力」を使ってください。
recovery-failed = 未保存の作業は、異常終了に対して保護されていません。{ $error }
no-counterpart = ファイルには、{ $name } ({ $model }) に明確に対応する機器がありません。ファイル内の機器: { $held }。この機種が複数ある場合は、名前が一致している必要があります。
imported = 取り込んだ値: { $count } 個
written = { $count } 個の値を書き込み、読み返しました
device-online = オンライン
job-scan = { $port } を検索中
job-backup = バックアップ中
job-survey = 復元計画のために読出中
job-restore = 復元中
job-transfer = 安全転送
search-nothing = { $port } で応答する機器がありません。インバータの電源とケーブル (A と B が逆の可能性があります) を確認し、すべてのアドレスと通信速度を試してください。
search-unidentified = アドレス { $address } の機器を識別できません。機種を選んでください。
search-not-one = { $addresses } で機器が応答しますが、{ $model } に該当するものを 1 台に特定できません。アドレスを入力してください。
backup-unconnected = 接続されていません。
backup-failed = バックアップできませんでした。{ $error }
backup-replaced = 機器の値で置き換えたプロジェクトの設定: { $count } 個。「元に戻す」で元に戻せます。
channel-unconnected = { $name } は接続されていないため、何も記録しません。
model-guessed = { $name } は { $models } のいずれかですが、機器からは特定できません。「機器 > プロパティ」で修正してください。
restore-source = ファイル内の { $name } の値を使います。
restore-source-backup = ファイル内の { $name } の値 ({ $time } にバックアップ) を使います。
fault-unconfirmed = 未確認: この文はメーカによるものではありません。
project-empty = ファイルが空です。
transfer-verified = モジュールは再起動後も安全パラメータを保持しています。
f-ipar-unchecked = F_iPar_CRC を検査できません。この設定に対するモジュールのチェックサムが不明です。転送すると得られます。
transfer-not-stored = モジュールがこれらの値を保存したことを確認できません。転送を最初からやり直してください。
restore-unread = バックアップでは { $names } を読み出せませんでした。これらは機器の値のままになります。
table-split-value = 値 { $value },{ $rest } が小数点のカンマで分割された可能性があります。小数点をピリオドにするか、隣の文字列を変更してください。

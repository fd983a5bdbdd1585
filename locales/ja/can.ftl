## Ports

can-missing = CAN インターフェース { $port } がありません。「ip link」で一覧を表示できます。SLCAN アダプタは、/dev/ttyACM0 のようにシリアルポートで指定します。
can-down = CAN インターフェース { $port } が停止しています。管理者として、お使いのバスの速度で「ip link set { $port } up type can bitrate 250000」を実行してください。
can-bus-off = { $port } がバスオフになりました。通信速度、配線、両端の 120 Ω 抵抗を確認し、インターフェースを停止してから再度起動してください。
can-alone = { $port } でフレームに ACK を返すノードが他にありません。機器の電源、ケーブル、通信速度を確認してください。インターフェースは最後のフレームを再送し続けるため、先に停止してから再度起動してください。
can-garbled = { $port } のフレームが破損しています。多くの場合、通信速度の誤りが原因です。両端の 120 Ω 抵抗も確認してください。
can-rate = { $rate } bit/s は、SLCAN アダプタ間で共通の速度ではありません。使えるのは 10、20、50、100、125、250、500、1000 kbit/s です。
can-refused = アダプタが送信を拒否しています。バスオフか、ACK を返すノードが他にありません。通信速度、ケーブル、終端抵抗を確認し、アダプタを差し直してください。
can-silent = ノード { $address } から応答がなく、他のノードからのフレームもありません。他にノードがないか、通信速度が誤っています。
can-nothing = { $port } で応答がありません。そのアドレスに他のノードがないか、通信速度が誤っています。ケーブルと両端の 120 Ω 抵抗も確認してください。
bus-owned = ノード { $address } は、PLC など別のマスタが管理しています。このノードには何もしません。
bus-duplicate-mac = drivedesk 自身に必要な MAC id { $address } を、別のノードが使っています。
bus-caution-devicenet = 接続すると MAC id 62 としてネットワークに参加し、マスタのないスレーブをすべて占有します。切断するまで、PLC はそのスレーブを使えません。制御権を取得するまで、出力は送信しません。
connect-listen-only = 受信のみ: フレームを送らず PDO を監視
cli-listen-only = 送信せずに受信できるのは CANopen だけです。

## Refusals

refused-already = 機器は既にその状態です
refused-no-data = 機器には現在その値がありません
refused-not-stored = 機器はデータを保存または取得できませんでした
refused-own-reason = メーカ固有の理由で機器が拒否しました
refused-resource = 機器にそのための空きリソースがありません
refused-transfer = 転送が中断しました
refused-write-only = このパラメータは書込専用です
write-not-stored = 値は書き込まれましたが、機器は保存していません: { $error }

## CANopen

sdo-segment = セグメント
canopen-booted = 起動した直後です。
canopen-stopped = ハートビートの状態: 停止 (Stopped)。
canopen-operational = ハートビートの状態: 動作中 (Operational)。
canopen-pre-operational = ハートビートの状態: 動作前 (Pre-operational)。
canopen-no-heartbeat = ハートビートを受信していません。
canopen-emergency = エマージェンシ { $code } ({ $kind })、データ { $bytes }。
canopen-emergency-over = エマージェンシは解除されました。
emergency-current = 電流
emergency-voltage = 電圧
emergency-temperature = 温度
emergency-device = ハードウェアまたはソフトウェア
emergency-monitoring = 監視または通信
emergency-external = 外部
emergency-other = その他
canopen-listening = この接続は受信のみのため、問い合わせも書き込みもできません。
canopen-no-pdo = このインバータの PDO はバス上にありません。

## DeviceNet

devicenet-duplicate-check = MAC id 重複チェック
devicenet-poll = ポーリング
devicenet-poll-response = ポーリング応答
devicenet-allocate = 割当
devicenet-release = 解放
devicenet-set = 書込 { $bytes }
devicenet-minor-fault = 軽故障を報告しています。
devicenet-major-fault = 重故障を報告しています。
devicenet-explicit = Explicit コネクションを保持しています。出力は送信しません。
devicenet-polled = Explicit コネクションと Poll コネクションを保持しています。

## Toyo

toyo-polled-only = オプション基板は、この Assembly をポーリング中のマスタにのみ返します。見るには制御権を取得してください。
toyo-no-code = インスタンス 70 と 71 には故障コードが含まれません。コンソールで読むか、J-10 を 2 以上に設定してください。
toyo-speed = 速度
toyo-speed-reference = 速度指令
toyo-torque-reference = トルク指令
toyo-input-functions = 多機能入力
toyo-date = 月日
toyo-time = 時分
toyo-register = PLC レジスタ { $number }
toyo-protections = 保護 { $first }～{ $last }
toyo-relays = 多機能出力
toyo-check-card = インバータは DeviceNet オプション基板を使っていません。
toyo-check-reference = DeviceNet からの速度指令は無視されます。
toyo-check-run = 運転指令の入力場所が DeviceNet ではありません。
toyo-check-no-plc = 速度指令を内蔵PLCから受け取る設定ですが、内蔵PLCは i-01 でオフになっています。
toyo-check-plc = 内蔵PLCには拡張 Assembly が必要です。J-09 と J-10 を 2 以上にしてください。
toyo-check-plc-bits = PLC-L がオンのとき、制御ビットは PLC プログラムに渡されるだけです。モータはそのプログラムで運転する必要があります。
toyo-check-unused = 内蔵PLCを使わない場合、この Assembly の末尾のワードは使われません。
toyo-check-date = 日付と時刻には、6 ワード以上の Output Assembly が必要です。
toyo-check-torque = トルク指令を DeviceNet から受け取る設定ですが、インスタンス 20 と 21 にトルク指令はありません。
toyo-check-scale = このスケールでは、速度を 1024 rpm より上げられません。
toyo-check-poles = モータの極数は偶数です。
title-leds = LED の意味
combination-choice = 値 { $number }
report-keypad = 操作パネルで設定する項目
report-keypad-text = これらの設定には、どのバスからもアクセスできません。
column-done = 完了

## Control

alert-other-master = 別のマスタがインバータに指令を出し始めました。インバータに停止指令を送り、制御を終了しました。そのマスタがモータを始動するおそれがあります。
bus-reconnected = 接続が途絶えました。インバータは別の設定で再起動した可能性があります。インバータには出力 0 を送りました。もう一度制御権を取得してください。
canopen-torn-position = 位置の変化が速すぎて、上位と下位に分けて読み出せません。
devicenet-length = { $expected } バイトのはずが、機器は { $found } バイトを送信しました

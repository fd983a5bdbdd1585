## Refusals

refused-address-or-password = 機器にそのパラメータがないか、パスワードで隠されています
refused-busy = 機器は処理中です
refused-damaged = 要求が破損した状態で機器に届きました
refused-mapping = プロセスデータの記述が無効です
refused-no-inverter = オペレータがインバータと通信できていません
refused-no-ram = この機器は、このバスでは RAM のみへの書き込みができません。値を恒久的に書き込んでください。
refused-no-right = この接続にはその書き込み権限がないか、モータの運転中は書き込めません
refused-not-now = 機器の現在の状態では実行できません
refused-not-on-bus = このバスからはそのパラメータにアクセスできません
refused-password = このパスワードレベルでは許可されていません
refused-running = モータが停止し、運転指令がオフのときにのみ変更できます
refused-service = 機器はこのサービスを提供していません
refused-set = パラメータにそのセットがないか、ロックされています

## Telegrams

telegram-accepted = 受理
modbus-read = { $first } から { $count } 個読出
din-scaling = スケーリング
din-place = セット { $sets } の { $address }

## Masters

bus-busy = アドレス { $address } は応答しますが、要求を処理中のままです。再試行するか、機器を再起動してください。
backup-unsteady = 3 回の読み出しで値がすべて異なりました
bus-other-master = この PROFIBUS 回線では別のマスタが動作しているため、何も送信していません。先に PLC を切り離すか、その電源を切ってください。
bus-not-started = アドレス { $address } がデータ交換に移行しません。{ $diagnosis }
bus-caution-profibus = 接続すると、このコンピュータが PROFIBUS マスタになり、各インバータに出力 0 を送ります。これにより運転中のモータが停止することがあり、出力に割り付けられたパラメータは上書きされます。切断すると、インバータがバス監視でトリップすることがあります。

## PROFIBUS diagnosis

dp-present = 存在
dp-no-service = データ交換していません
dp-parameter-fault = パラメータを拒否しています。GSD ファイルがない可能性があります。
dp-configuration-fault = 構成を拒否しています。PPO タイプまたはモジュールを確認してください。
dp-not-supported = 要求された機能に対応していません。
dp-own-fault = 機器自身の故障を報告しています。
dp-static-diagnosis = 現在、有効なデータがありません。
dp-wants-parameters = マスタからのパラメータを待っています。
dp-not-ready = データ交換の準備ができていません。
dp-watchdog-on = ウォッチドッグはオンです。
dp-frozen = 入力はフリーズされています。
dp-synchronised = 出力は同期コマンドを待っています。
dp-overflow = 診断情報が多すぎて収まりません。
dp-locked = マスタ { $master } が占有しています。
dp-extended = 機器固有の診断: { $bytes }。
dp-ident = 識別番号 { $ident }。
dp-configuration = 構成: { $bytes }。
dp-described = GSD ファイル: { $model }。
dp-needs-gsd = 機器が構成を通知しません。その GSD ファイルを開き、「接続に使用」を選んでください。
dp-other-device = 選択したものとは別の種類の機器です。{ $diagnosis }
dp-no-channel = 使用中の PPO タイプにはパラメータチャネルがありません。操作パネルで PPO 1 または 2 を選び、インバータを再起動してください。

## KEB

keb-device-type = タイプ { $number }
keb-obstacle-mapping = 制御するには、最初の出力ワードに Sy.50、他の出力ワードのいずれかに Sy.52、最初の入力ワードに Sy.51 が必要で、割り付けたすべてのバイトが有効でなければなりません。「プロセスデータ」タブを参照してください。
keb-mapping-advice = ここからインバータを制御するには、Sy.50 と Sy.51 を先頭のままにしてください。出力に割り付けたパラメータはマスタの値になり、誰も制御していない間、その値は 0 です。
keb-check-source = このソースでは、インバータはバスからの Sy.50 と Sy.52 に従いません。
keb-check-release = バスからコントロールリリースを与えるには、ビット 0 をセットする必要があります。
keb-check-no-cyclic-mode = インバータに HSP5 サービス 54 と 55 がないため、サイクリックモードを開始できません。
keb-check-cycle = 周期は 1000 µs の倍数にする必要があります。1000 または 2000 を推奨します。
keb-check-disabled = 割り付けたバイトが無効になっています。割り付けを変更するたびにこの状態になります。
keb-check-not-stored = オペレータは、この割り付けではなく標準の割り付けを使います。

## Fuji

fuji-other-ppo = o30 は PPO { $ppo } を選択していますが、別のタイプが使われています。インバータを再起動し、PLC の設定を合わせてください。
fuji-mapping-advice = PCD1～PCD4 はコントロールワードと指令値の後に続き、PPO 2 または 4 が必要です。出力に割り付けた機能コードはマスタの値になります。変更は再起動後に有効になります。
fuji-awaits-restart = PCD の割り付けが変更されましたが、再起動するまでは以前の割り付けが有効です。制御権を取得する前に、インバータの電源を入れ直してください。
fuji-check-volatile = 通信で書き込んだ値は RAM にのみ入り、電源を切ると失われます。
fuji-check-protocol = RS-485 ポートが Modbus で通信するのは y10 = 0 のときだけです。
fuji-check-break = 通信断は無視され、モータは運転を続けます。
fuji-check-source = インバータは、運転指令と指令値の少なくとも一方を PROFIBUS から受け取りません。
fuji-check-address = カードのスイッチが 00 のとき、125 を超えるアドレスでは Er5 でトリップします。
fuji-check-other-address = インバータは { $address } で接続されています。カードのスイッチが 00 の場合は、代わりにこのアドレスになります。
fuji-check-no-pcd = 機能コードが PCD ワードに割り付けられていますが、PPO { $ppo } に PCD ワードはありません。
fuji-check-no-pcv = PPO { $ppo } にはパラメータチャネルがないため、PROFIBUS では機能コードを読み書きできません。
fuji-check-twice = { $other } が同じ値を書き込むため、この割り付けは無視されます。

## NORD

check-modbus-address = アドレス 2 は Modbus では使えません。

## Process data

obstacle-setting = { $name } = { $value } では、インバータは別の場所から指令を受け取ります。
obstacle-unread = { $name } を読み出せないため、インバータが停止指令に従うかどうか確かではありません。
forbidden-in-control = { $name } は、指令値の意味、または停止指令がインバータに届く方法を決めます。変更する前に制御権を解放してください。
control-no-position = 指令値の 1 つが位置ですが、現在位置の全体を示す実測値がないため、始動すると軸がどこへ動くか分かりません。位置を実測値にも割り付けてください。
notice-foreign-set = そのパラメータセットでは、インバータは別の場所から指令を受け取るため、ここからは運転できません。
slot-frequency = 周波数
slot-output-frequency = 出力周波数
state-stopping = 減速中
control-fix-permanently = { $fix }設定
title-link = バス接続
details-scaled = インバータはこの生値を { $value } と表示します。
only-when-stopped = インバータがこれを受け付けるのは、モータの停止中だけです。
tab-mapping = プロセスデータ
mapping-unread = 割り付けは不明です。そのパラメータにまだ値がありません。
mapping-outputs = インバータへ
mapping-inputs = インバータから
mapping-word = { $side }、ワード { $word }
mapping-choose = { $name } の選択
mapping-remove = { $name } を削除
mapping-add = 値を追加
mapping-add-to = 値を追加: { $side }
mapping-used = { $used } / { $words } ワード
mapping-free = 空き
mapping-32-bits = 32 bit
mapping-unsuitable = { $name } はここには割り付けられません。
mapping-configuration = PLC 用の構成バイト: { $bytes }
mapping-changes = 変更内容 (書込順)
mapping-in-control = 割り付けを変更する前に制御権を解放してください。
mapping-write = 機器へ書込
mapping-apply = ファイルに反映
mapping-discard = 破棄

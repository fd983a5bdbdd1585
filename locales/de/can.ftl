## Ports

can-missing = Es gibt keine CAN-Schnittstelle { $port }. „ip link“ listet sie auf; ein SLCAN-Adapter heißt wie sein serieller Port, etwa /dev/ttyACM0.
can-down = Die CAN-Schnittstelle { $port } ist inaktiv. Führen Sie als Administrator „ip link set { $port } up type can bitrate 250000“ mit der Bitrate Ihres Busses aus.
can-bus-off = { $port } ist im Zustand Bus-Off. Prüfen Sie die Bitrate, die Verdrahtung und beide Widerstände von 120 Ω; deaktivieren Sie dann die Schnittstelle, und aktivieren Sie sie wieder.
can-alone = Kein anderer Knoten bestätigt Frames an { $port }. Prüfen Sie die Versorgung der Geräte, das Kabel und die Bitrate. Deaktivieren und aktivieren Sie zuerst die Schnittstelle: Sie wiederholt ständig ihren letzten Frame.
can-garbled = Die Frames an { $port } sind beschädigt, was meist an einer falschen Bitrate liegt. Prüfen Sie auch beide Widerstände von 120 Ω.
can-rate = Eine Bitrate von { $rate } bit/s unterstützen SLCAN-Adapter nicht einheitlich. Sie haben 10, 20, 50, 100, 125, 250, 500 und 1000 kbit/s.
can-refused = Der Adapter verweigert das Senden. Er ist im Zustand Bus-Off, oder kein anderer Knoten bestätigt: Prüfen Sie die Bitrate, das Kabel und den Busabschluss, und stecken Sie ihn dann neu ein.
can-silent = Keine Antwort von Knoten { $address } und kein Frame von einem anderen. Es gibt keinen anderen Knoten, oder die Bitrate ist falsch.
can-nothing = An { $port } antwortet nichts. Entweder gibt es unter dieser Adresse keinen anderen Knoten, oder die Bitrate ist falsch. Prüfen Sie auch das Kabel und beide Widerstände von 120 Ω.
bus-owned = Ein anderer Master, etwa eine SPS, führt Knoten { $address }. Der Knoten bleibt unangetastet.
bus-duplicate-mac = Ein anderer Knoten hat die MAC-ID { $address }, die drivedesk selbst braucht.
bus-caution-devicenet = Beim Verbinden tritt drivedesk dem Netz mit MAC-ID 62 bei und belegt jeden Slave, der keinen Master hat. Eine SPS kann diesen Slave erst nutzen, wenn Sie die Verbindung trennen. Bevor Sie die Steuerung holen, werden keine Ausgangsdaten gesendet.
connect-listen-only = Nur mithören: keine Frames senden, PDOs verfolgen
cli-listen-only = Nur bei CANopen ist Mithören ohne Senden möglich.

## Refusals

refused-already = Das Gerät ist schon in diesem Zustand
refused-no-data = Das Gerät hat dafür zurzeit keinen Wert
refused-not-stored = Das Gerät konnte seine Daten nicht speichern oder abrufen
refused-own-reason = Das Gerät hat aus einem herstellerspezifischen Grund abgelehnt
refused-resource = Das Gerät hat dafür keine Ressourcen frei
refused-transfer = Die Übertragung ist abgebrochen
refused-write-only = Der Parameter ist nur schreibbar
write-not-stored = Die Werte sind geschrieben, aber das Gerät hat sie nicht gespeichert: { $error }

## CANopen

sdo-segment = Segment
canopen-booted = Das Gerät ist gerade gestartet.
canopen-stopped = Sein Heartbeat meldet: Stopped.
canopen-operational = Sein Heartbeat meldet: Operational.
canopen-pre-operational = Sein Heartbeat meldet: Pre-Operational.
canopen-no-heartbeat = Vom Gerät wurde kein Heartbeat empfangen.
canopen-emergency = Emergency { $code } ({ $kind }), mit { $bytes }.
canopen-emergency-over = Emergency beendet.
emergency-current = Strom
emergency-voltage = Spannung
emergency-temperature = Temperatur
emergency-device = Hardware oder Software
emergency-monitoring = Überwachung oder Kommunikation
emergency-external = extern
emergency-other = Sonstiges
canopen-listening = Diese Verbindung hört nur mit, daher lässt sich nichts abfragen oder schreiben.
canopen-no-pdo = Kein PDO dieses Antriebs ist auf dem Bus.

## DeviceNet

devicenet-duplicate-check = Prüfung auf doppelte MAC-ID
devicenet-poll = Poll
devicenet-poll-response = Poll-Antwort
devicenet-allocate = belegen
devicenet-release = freigeben
devicenet-set = schreibe { $bytes }
devicenet-minor-fault = Das Gerät meldet eine leichte Störung.
devicenet-major-fault = Das Gerät meldet eine schwere Störung.
devicenet-explicit = drivedesk hält die Explicit-Verbindung des Geräts und sendet keine Ausgangsdaten.
devicenet-polled = drivedesk hält die Explicit- und die Poll-Verbindung des Geräts.

## Toyo

toyo-polled-only = Die Karte gibt dieses Assembly nur einem pollenden Master. Holen Sie die Steuerung, um es zu sehen.
toyo-no-code = Die Assemblies 70 und 71 enthalten keinen Schutzcode. Lesen Sie ihn am Bedienfeld ab, oder stellen Sie J-10 auf 2 oder mehr.
toyo-speed = Drehzahl
toyo-speed-reference = Drehzahlsollwert
toyo-torque-reference = Drehmomentsollwert
toyo-input-functions = Eingangsfunktionen
toyo-date = Monat und Tag
toyo-time = Stunde und Minute
toyo-register = SPS-Register { $number }
toyo-protections = Schutzfunktionen { $first } bis { $last }
toyo-relays = Ausgangsfunktionen
toyo-check-card = Der Umrichter verwendet die DeviceNet-Karte nicht.
toyo-check-reference = Der Drehzahlsollwert von DeviceNet wird ignoriert.
toyo-check-run = Der Fahrbefehl kommt nicht von DeviceNet.
toyo-check-no-plc = Der Drehzahlsollwert soll von der eingebauten SPS kommen, die mit i-01 abgeschaltet ist.
toyo-check-plc = Die eingebaute SPS braucht die erweiterten Assemblies: J-09 und J-10 auf 2 oder mehr.
toyo-check-plc-bits = Ist PLC-L eingeschaltet, gehen die Steuerbits nur an das SPS-Programm, das den Motor fahren muss.
toyo-check-unused = Ohne die eingebaute SPS werden die letzten Wörter dieses Assemblys nicht verwendet.
toyo-check-date = Datum und Uhrzeit brauchen ein Ausgangs-Assembly mit mindestens sechs Wörtern.
toyo-check-torque = Der Drehmomentsollwert soll von DeviceNet kommen, aber die Assemblies 20 und 21 haben keinen.
toyo-check-scale = Mit dieser Skalierung kann die Drehzahl 1024 U/min nicht überschreiten.
toyo-check-poles = Ein Motor hat eine gerade Polzahl.
title-leds = Bedeutung der LEDs
combination-choice = Wert { $number }
report-keypad = Am Bedienteil einzustellen
report-keypad-text = Kein Bus erreicht diese Einstellungen.
column-done = Erledigt

## Control

alert-other-master = Ein anderer Master hat begonnen, dem Antrieb Befehle zu geben. Dem Antrieb wurde ein Stopp gesendet, und die Steuerung von hier ist beendet. Der andere Master kann den Motor starten.
bus-reconnected = Die Verbindung ging verloren, und der Antrieb wurde möglicherweise mit anderen Einstellungen neu gestartet. Ihm wurden Ausgangsdaten mit dem Wert 0 gesendet. Holen Sie die Steuerung erneut.
canopen-torn-position = Die Position ändert sich zu schnell, um in zwei Hälften gelesen zu werden.
devicenet-length = Das Gerät hat { $found } Bytes gesendet, erwartet waren { $expected }

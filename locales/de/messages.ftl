## Files

file-unreadable = { $path } kann nicht gelesen werden: { $source }
file-unwritable = { $path } kann nicht geschrieben werden: { $source }. Eine schon vorhandene Datei ist unverändert. Prüfen Sie den Ordner, den Schreibschutz und den freien Speicherplatz.
file-too-large = { $path } überschreitet die Grenze von { $megabytes } MB für diese Art von Datei.

## Ports

port-not-found = Es gibt keinen Port { $port }. Stecken Sie den Adapter ein, und wählen Sie ihn in der Portliste.
port-busy = { $port } wird von einem anderen Programm benutzt. Schließen Sie dieses Programm (das Herstellertool, ein Terminal, ein zweites drivedesk), und versuchen Sie es erneut.
port-permission = Keine Berechtigung, { $port } zu öffnen. Treten Sie mit „sudo usermod -aG dialout YOURNAME“ der Gruppe des Ports bei (uucp unter Arch), und melden Sie sich dann neu an.
port-unreachable = { $port } ist nicht erreichbar: { $cause }. Prüfen Sie die Adresse (tcp://host:port), das Netzwerk und ob der Geräteserver im Raw-TCP-Modus arbeitet.
port-unusable = { $port } ist nicht als serieller Port nutzbar: { $cause }. Prüfen Sie den Namen und die Baudrate.
port-lost = { $port } ist nicht mehr da. Stecken Sie den Adapter wieder ein.

## A device's refusals

refused-with-code = { $reason } (Gerätefehler { $code })
refused-unknown-number = Das Gerät hat diesen Parameter nicht
refused-read-only = Das Gerät lässt keine Änderung dieses Parameters zu
refused-limits = Der Wert liegt außerhalb der Grenzen des Geräts
refused-index = Das Gerät hat dieses Element oder diesen Parametersatz nicht
refused-not-an-array = In diesem Gerät ist der Parameter kein Array
refused-type = Das Gerät erwartet einen anderen Datentyp
refused-only-zero = Das Gerät lässt diesen Parameter nur auf 0 zurücksetzen
refused-description-fixed = Die Beschreibung des Parameters ist nicht änderbar
refused-no-description = Der Parameter hat keine Beschreibung
refused-order = Das Gerät unterstützt diese Art von Auftrag nicht
refused-not-representable = Die Antwort des Geräts passt nicht ins Telegramm
refused-undocumented = Das Gerät hat aus einem nicht dokumentierten Grund abgelehnt

## Telegrams in the bus monitor

telegram-read = lies { $subject }
telegram-count = zähle Elemente von { $subject }
telegram-write = schreibe { $subject } = { $value }
telegram-ram = schreibe { $subject } = { $value } (RAM)
telegram-elements = { $subject } hat { $value } Elemente

## The catalogue, names and values

unknown-model = Es gibt kein Modell „{ $model }“. „drivedesk models“ listet die Modelle auf.
catalog-syntax = Die Katalogdatei { $file } ist beschädigt bei { $source }
catalog-include = Die Katalogdatei { $file } bindet „{ $include }“ ein, das nicht existiert oder zweimal eingebunden wird.
catalog-invalid = In der Katalogdatei { $file } fehlt „{ $field }“ von { $entry } oder widerspricht dem Rest des Eintrags.
raw-parameter = Nicht im Katalog
name-unknown = „{ $name }“ ist kein Parametername von { $model }.
name-no-element = { $count ->
    [one] „{ $name }“: Dieser Parameter ist kein Array.
   *[other] „{ $name }“: Die Elemente reichen von 1 bis { $count }.
}
name-no-set = „{ $name }“: Die Parametersätze reichen von { $first } bis { $last }.
name-no-sets = „{ $name }“: Dieser Parameter hat keine Parametersätze.
assignment-syntax = „{ $text }“ hat nicht die Form NAME=WERT.
number-invalid = „{ $text }“ ist keine Zahl in der Einheit dieses Parameters.
number-ambiguous = „{ $text }“ ist mehrdeutig: Schreiben Sie { $small } oder { $large }.
number-does-not-fit = „{ $text }“ ist keine ganze Zahl mit { $bits } Bit.
value-off-step = { $value } ist kein Vielfaches der Auflösung { $step }.
value-not-representable = Das Zahlenformat des Geräts kann { $value } nicht genau darstellen. Verwenden Sie weniger Stellen.
value-out-of-range = { $value } liegt außerhalb des Bereichs { $range }.
value-not-in-list = { $value } steht nicht in der Liste: { $list }.
value-not-in-unconfirmed-list = { $value } steht nicht in der unbestätigten Liste. Das Gerät entscheidet.
value-out-of-unconfirmed-range = { $value } liegt außerhalb des unbestätigten Bereichs { $range }. Das Gerät entscheidet.
value-raw-only = Keine Quelle nennt die Schrittweite dieses Parameters in { $unit }. Geben Sie den ganzzahligen Rohwert ohne Einheit ein.
value-no-address = „{ $text }“ ist keine Adresse. Eine IP-Adresse besteht aus vier Zahlen von 0 bis 255 mit Punkten dazwischen.
value-needs-element = Dies ist ein Array. Geben Sie ein Element an, wie in { $id }[1].
value-read-only = Dieser Parameter ist nur lesbar.
station-name-long = Ein Gerätename hat höchstens { $max } Zeichen.
station-name-character = Ein Gerätename darf „{ $character }“ nicht enthalten, nur a bis z, 0 bis 9, Bindestrich und Punkt.
station-name-part = Jeder Teil eines Gerätenamens zwischen den Punkten hat 1 bis { $max } Zeichen.
station-name-address = Ein Gerätename darf nicht wie eine IP-Adresse aussehen.
station-name-hyphen = Kein Teil eines Gerätenamens darf mit einem Bindestrich beginnen oder enden.
station-name-digit = Ein Gerätename darf nicht mit einer Ziffer beginnen.
station-name-port = Ein Gerätename darf nicht mit „port-“ und drei Ziffern beginnen.

## Buses

bus-no-reply = Keine Antwort von Adresse { $address }. Prüfen Sie die Versorgung des Antriebs, das Kabel (A und B können vertauscht sein), die Adresse und die Baudrate.
bus-garbled = Die Antworten von Adresse { $address } sind beschädigt. Prüfen Sie Baudrate, Parität und Busabschluss und ob zwei Geräte dieselbe Adresse haben.
bus-not-carried-out = Adresse { $address } antwortet, hat den Auftrag aber nicht ausgeführt. Prüfen Sie, dass kein anderer Master am Bus ist.
traffic-sent = gesendet
traffic-received = empfangen
traffic-damaged = beschädigt
traffic-timed-out = keine Antwort

## Project files, tables and recordings

encoding-guessed = Die Datei nennt ihre Kodierung nicht und wurde als { $encoding } gelesen. Wenn ihre Texte falsch aussehen, speichern Sie sie als UTF-8.
project-damaged = { $path } ist in Zeile { $line }, Spalte { $column } beschädigt: { $cause }
project-newer = { $path } hat Format { $format } aus einem neueren drivedesk. Dieses liest bis Format { $supported }; bitte aktualisieren Sie es.
project-twice = „{ $name }“ kommt zweimal vor.
project-not-raw = „{ $name }“ braucht den ganzzahligen Rohwert des Antriebs, etwa 250 für 2.50 s.
project-unknown-model = { $name } hat das unbekannte Modell „{ $model }“. Das Gerät wird nicht angezeigt, bleibt aber in der Datei.
project-unknown-values = { $count ->
    [one] { $name } hat einen Wert, den diese Version nicht zuordnen kann ({ $first }). Er bleibt in der Datei.
   *[other] { $name } hat { $count } Werte, die diese Version nicht zuordnen kann, etwa { $first }. Sie bleiben in der Datei.
}
device-none = Die Datei enthält kein Gerät eines bekannten Modells.
device-unknown = Es gibt kein Gerät „{ $name }“. Wählen Sie eines von diesen: { $names }.
device-ambiguous = Die Datei enthält mehrere Geräte. Wählen Sie eines mit --device: { $names }.
table-workbook = { $path } ist eine Excel-Arbeitsmappe. Speichern Sie sie zuerst als CSV.
table-no-header = { $path } hat keine Kopfzeile mit den Spalten „parameter“ und „value“.
table-column-twice = { $path } hat zwei Spalten namens „{ $column }“.
table-no-model = { $path } hat keine Spalte „model“. Fügen Sie eine hinzu, oder geben Sie das Modell an: mit --model oder im Fenster durch Importieren in ein Gerät.
table-empty = { $path } hat keine Zeilen unter der Kopfzeile.
table-bad-rows = Aus { $path } wurde nichts importiert:
table-line = Zeile { $line }: { $problem }
table-more-problems = Es gibt weitere.
table-surplus-cells = Die Zeile hat mehr Zellen als die Kopfzeile. Wenn ein Dezimalkomma einen Wert geteilt hat, setzen Sie ihn in Anführungszeichen.
table-no-value = { $field } hat keinen Wert und wurde übergangen.
table-no-unit = reinen Zahlen
table-wrong-unit = { $field } ist in { $unit } angegeben, zählt aber in { $expected }.
table-contradiction = { $field } hat weiter oben schon einen anderen Wert.
table-two-models = { $name } hat weiter oben schon ein anderes Modell.
table-row-without-model = Die Zeile nennt kein Modell.
paste-outside = „{ $text }“ liegt außerhalb der änderbaren Zellen.
recording-no-header = { $path } ist keine Aufzeichnung: Nötig ist eine Kopfzeile mit „time“ und einer Spalte je Signal, höchstens { $max }.
recording-bad-cell = { $path }, Zeile { $line }: „{ $cell }“ ist keine Zahl in einer benannten Spalte.
recording-out-of-order = { $path }, Zeile { $line }: Die Zeit läuft rückwärts. Sortieren Sie die Zeilen nach der Zeit.
recording-empty = { $path } enthält keine Messwerte.

## Drive states and process data

cancelled = Abgebrochen.
state-not-ready = Nicht bereit
state-inhibited = Einschaltsperre
state-ready = Bereit
state-switched-on = Betriebsbereit
state-running = In Betrieb
state-quick-stop = Schnellhalt
state-fault-reaction = Störungsreaktion
state-fault = Störung
slot-position = Position
setpoint-out-of-range = „{ $text }“ liegt außerhalb von ±{ $limit }.
obstacle-source = Die Quelle Steuerwort P509 ist { $source }: Der Antrieb folgt seiner Busschnittstelle und ignoriert diese Verbindung.

## Checks

severity-error = Fehler
severity-warning = Warnung
severity-hint = Hinweis
check-link-twice = Adresse { $address } an { $port } gehört schon zu { $other }.
check-source = Mit dieser Steuerwortquelle kann die SPS den Umrichter nicht über seine Busschnittstelle steuern.
check-setpoint-source = Der Sollwert folgt nicht der Steuerwortquelle, daher wird der Sollwert der SPS möglicherweise ignoriert.
check-errors-ignored = Der Umrichter ignoriert jeden Busfehler und läuft weiter, wenn die SPS ausfällt.
check-option-monitoring = Der Umrichter überwacht seine Busschnittstelle nicht und läuft weiter, wenn der Systembus ausfällt.
check-can-rate = Der Systembus arbeitet nur mit 250 kbit/s.
check-node = { $node } ist keine Umrichteradresse am Systembus (32, 34, 36, 38). Das schadet nicht, wenn DIP-Schalter die Adresse festlegen.
check-node-twice = Die Systembusadresse { $node } gehört schon zu { $other }. Wenn DIP-Schalter die Adressen festlegen, gleichen Sie P515 daran an.
check-timeout-off = Die Überwachung ist aus: Die Motoren laufen weiter, wenn die SPS oder das Ethernet-Kabel ausfällt.
check-timeout-zero = Das Steuerwort wird nicht überwacht: Die Motoren laufen weiter, wenn die SPS in STOP geht.
check-no-name = Es gibt noch keinen Gerätenamen, daher kann keine SPS die Busschnittstelle finden.
check-twice = { $other } hat denselben Wert.
check-mask = Dies ist keine brauchbare Subnetzmaske.
check-ip = { $ip } kann in diesem Subnetz keine Geräteadresse sein.
check-gateway = Das Gateway { $gateway } liegt außerhalb des Subnetzes.

## PROFIsafe

safety-error = Fehler { $code }: { $text }
safety-needs-encoder = { $function } ist eingeschaltet, aber der Drehgeber (P810) ist aus.
safety-too-fast = Die { $function }-Grenze von { $speed } U/min ist zu hoch für den Drehgebereingang. Mit dieser Übersetzung und Auflösung sind höchstens { $highest } U/min erlaubt.
safety-range-reversed = Das SSR-Minimum von { $min } U/min liegt über dem Maximum von { $max } U/min.
system-errors = Die Baugruppe hat { $count } von höchstens { $max } Systemfehlern erfasst. Danach stellt sie den Betrieb endgültig ein.
f-address-invalid = Die F-Adresse { $address } liegt nicht im Bereich 1 bis 255.
f-address-differs = Die Baugruppe hat die F-Adresse { $address }, aber F_Dest_Add ist { $destination }.
f-source-invalid = F_Source_Add muss 1 bis 65534 sein.
f-watchdog-invalid = F_WD_Time muss 1 bis 10000 ms sein. Welchen Fehler eine längere Zeit auslöst, ist unbestätigt.
f-version-invalid = F_Par_Version muss V2-Modus sein.
f-crc-wrong = F_Par_CRC ist { $stated }, aber der Datensatz ergibt { $computed }.
f-crc-length = F_CRC_Length muss 3 Bytes sein.
f-ipar-missing = Der Datensatz hat kein F_iPar_CRC, das diese Baugruppe braucht. Welchen Fehler das auslöst, ist unbestätigt.
f-ipar-differs = F_iPar_CRC ist { $stated }, aber P840 der Baugruppe ist { $checksum }.
f-bit-request = { $function } anfordern
f-bit-switch-on = { $output } einschalten
f-bit-sls-selection = SLS-Auswahl, Bit { $bit }
f-bit-acknowledge = Kanalpassivierung quittieren
f-bit-within = { $function } aktiv und innerhalb der Grenze
f-bit-output = { $output } (laut Handbuch 1 = aus)
f-bit-input = Eingang { $input } aktiv
f-bit-ssm = SSM: Drehzahl innerhalb der Grenze
f-bit-reserved = Reserviert
crc-value-missing = { $name } hat keinen Wert, daher gibt es keine Prüfsumme.
recipe-bad-field = „{ $text }“ ist kein Parameter mit einer Breite von 1 bis 4 Bytes, wie etwa P803:2.
crc-confirmed = berechnet, Verfahren bestätigt
crc-unconfirmed = berechnet, unbestätigt
search-confirmed = Das Verfahren ist durch { $count } verschiedene Proben bestätigt.
search-candidate = Ein Verfahren passt zu allen { $count } Proben, ist aber nicht bestätigt. Dazu braucht es mindestens { $needed } verschiedene, wobei eine zur Gegenprobe übrig bleiben muss.
search-too-few = Verschiedene Proben bisher: { $count }. Um ein Verfahren zu finden und zu bestätigen, braucht es mindestens { $needed }.
search-none = Kein Verfahren im Suchraum ergibt alle { $count } Proben. Entfernen Sie jede, die falsch eingegeben oder zwischen einer Änderung und deren Übertragung gelesen wurde.
samples-damaged = Die Prüfsummenproben in { $path } können nicht gelesen werden: { $cause }
samples-newer = Die Proben haben Format { $format } aus einem neueren drivedesk.

## Writing, backing up and restoring

storage-ram = RAM
storage-permanent = dauerhaft
write-unchanged = Hatte diesen Wert schon
write-confirmed = Geschrieben und rückgelesen
write-done = Angenommen
write-differs = Geschrieben, aber danach stand im Gerät { $value }
write-uncertain = Gesendet, aber nicht rückgelesen: Ob der Wert geschrieben wurde, ist ungewiss
write-link-changed = Gesendet; danach antwortete das Gerät nicht mehr, was nach dieser Änderung vorkommen kann. Verbinden Sie zur Kontrolle mit der neuen Einstellung
write-not-written = Nicht geschrieben
forbidden-command = Ein Befehl, keine Einstellung.
forbidden-run = Dieser Parameter gibt dem Antrieb Befehle und könnte den Motor bewegen. Fahren Sie ihn im Register „Steuern“ oder mit „drivedesk run“.
forbidden-keypad = Kein Bus erreicht diese Einstellung. Geben Sie sie am Bedienteil ein.
needs-power-cycle = Einige dieser Werte wirken erst, nachdem das Gerät aus- und eingeschaltet wurde.
needs-safety-transfer = Die Baugruppe behält neue i-Parameter erst nach der Safety-Übertragung (Register „Safety“ oder „drivedesk safety write“).
change-log-failed = Das Änderungsprotokoll wurde nicht geschrieben. { $error }
other-model = Dies ist für das Modell { $expected }, aber das Gerät ist { $found }.
backup-nothing = Das Gerät antwortet, hat aber keinen einzigen Wert geliefert. Prüfen Sie das Modell.
backup-summary = { $name }: { $values } Werte gelesen; { $raw } Parameter stehen nicht im Katalog und bleiben als Rohwerte erhalten.
backup-unread = { $name } konnte nicht gelesen werden: { $reason }
backup-absent = Im Gerät nicht vorhanden: { $names }
skip-absent = Das Gerät hat den Wert nicht oder hat ihn nicht geliefert.
skip-raw = Nicht im Katalog; wird nur mit der Option für Rohparameter geschrieben.
skip-foreign = Diese Version kann den Wert nicht zuordnen.
step-raw = Roh: nicht im Katalog, wird auf Ihren Wunsch geschrieben.
step-after = Nach { $first }, das diesen Wert überschreibt.
step-link = Zuletzt: Das Gerät antwortet danach auf dieser Verbindung möglicherweise nicht mehr.
restore-firmware = Die Datei stammt von Firmware { $file }, aber das Gerät hat { $device }. Parameter können eine andere Bedeutung haben.
restore-from-simulator = Die Datei ist die Sicherung eines simulierten Geräts.
restore-incomplete = Die Datei ist keine vollständige Sicherung. Was sie nicht enthält, bleibt so, wie es im Gerät steht.
restore-running = Der Motor läuft. Stoppen Sie ihn zuerst: Neue Einstellungen wirken sofort.
restore-done = Rückgespielt. Geschriebene Werte: { $count }. Alle Einstellungen der Datei stimmten beim Rücklesen überein.
restore-partial = Wie geplant rückgespielt. Geschriebene Werte: { $count }. Übersprungene Einstellungen weichen weiter von der Datei ab.
restore-failed = Nicht vollständig rückgespielt. Geschriebene Werte: { $count }; andere wurden abgelehnt oder abweichend rückgelesen.
restore-interrupted = Das Rückspielen endete vorzeitig. Geschriebene Werte: { $count }. { $cause } Führen Sie es erneut aus, um es abzuschließen.

## The safety transfer

transfer-invalid = Nichts wurde geschrieben, weil die Baugruppe diese Einstellungen ablehnen würde:
    { $errors }
transfer-write-failed = Einige Werte wurden nicht übernommen. Nichts ist gespeichert; ein Neustart stellt die alten Einstellungen wieder her.
    { $failures }
transfer-differs = Die Baugruppe enthält andere Werte für { $names }. Beginnen Sie die Übertragung neu.
transfer-checksum-refused = Die Baugruppe hat die Prüfsumme nicht angenommen (Fehler 5723) und die Werte nicht gespeichert. Starten Sie sie neu, und beginnen Sie von vorn.
transfer-not-restarted = Die Baugruppe meldet noch 5722. Schalten Sie ihre Versorgung aus und ein, und verifizieren Sie dann erneut.
transfer-module-error = Die Baugruppe meldet den schweren Fehler { $error }.

## Control and diagnosis

control-word = Steuerwort
status-word = Zustandswort
setpoint-n = Sollwert { $number }
actual-n = Istwert { $number }
control-no-motor = Dieses Gerät hat keinen eigenen Motor. Wählen Sie einen Umrichter.
control-no-watchdog = Der Bus-Watchdog des Antriebs ist aus oder nicht lesbar. Fällt das Kabel oder dieser Computer aus, läuft der Motor weiter.
notice-link-lost = Die Verbindung ging verloren, daher wurde der Fahrbefehl zurückgenommen. Nichts läuft von selbst wieder an.
notice-fault = Der Antrieb hat eine Störung. Beseitigen Sie die Ursache, quittieren Sie die Störung, und starten Sie dann erneut.
notice-inhibited = Die Einschaltsperre des Antriebs ist aktiv. Prüfen Sie STO (sicher abgeschaltetes Moment), das Netz und jeden Eingang, der die Spannung sperrt.
notice-not-started = Der Antrieb ist dem Start nicht gefolgt, daher wurde dieser zurückgenommen. Prüfen Sie, ob diese Verbindung seine Steuerquelle ist.
notice-dropped-out = Der Antrieb hat sich selbst abgeschaltet, daher wurde der Fahrbefehl zurückgenommen. Prüfen Sie STO (sicher abgeschaltetes Moment) und das Netz.
notice-setpoints-changed = Die Bedeutung der Sollwerte hat sich geändert, daher wurde der Motor gestoppt, und sie wurden zurückgesetzt.
worker-failed = Die Verbindung endete nach einem internen Fehler. Jedem über sie gesteuerten Motor wurde ein Stopp gesendet.
fault-unknown = Nicht im Katalog; siehe Handbuch des Geräts
fault-acknowledgeable = quittierbar
fault-fatal = schwer: Neustart nötig
fault-either = schwer oder quittierbar

## The workspace

file-opened = { $path } geöffnet
file-saved = { $path } gespeichert
save-changed-elsewhere = { $path } wurde seit dem Öffnen von einem anderen Programm geändert und wurde nicht überschrieben. Verwenden Sie „Speichern unter“ mit einem anderen Namen.
save-as-table = { $path } hat den Namen einer Tabelle. Speichern Sie das Projekt als .ron-Datei, oder verwenden Sie „CSV exportieren“.
recovery-failed = Ungespeicherte Arbeit ist nicht gegen einen Absturz geschützt. { $error }
no-counterpart = Die Datei hat kein Gerät, das eindeutig zu { $name } ({ $model }) gehört. Sie enthält: { $held }. Gibt es mehrere dieses Modells, müssen die Bezeichnungen übereinstimmen.
imported = Importierte Werte: { $count }
written = { $count ->
    [one] 1 Wert geschrieben und rückgelesen
   *[other] { $count } Werte geschrieben und rückgelesen
}
device-online = online
job-scan = Suche an { $port }
job-backup = Sichern
job-survey = Lesen für den Rückspielplan
job-restore = Rückspielen
job-transfer = Safety-Übertragung
search-nothing = An { $port } antwortet kein Gerät. Prüfen Sie die Versorgung des Antriebs und das Kabel (A und B können vertauscht sein), und versuchen Sie dann alle Adressen und Baudraten.
search-unidentified = Das Gerät mit Adresse { $address } wird nicht erkannt. Wählen Sie sein Modell.
search-not-one = Unter { $addresses } antworten Geräte, aber nicht genau eines kommt als { $model } in Frage. Geben Sie seine Adresse ein.
backup-unconnected = Nicht verbunden.
backup-failed = Keine Sicherung. { $error }
backup-replaced = Einstellungen des Projekts, die durch die des Geräts ersetzt wurden: { $count }. „Rückgängig“ holt sie zurück.
channel-unconnected = { $name } ist nicht verbunden und zeichnet nichts auf.
model-guessed = { $name } ist eines von { $models }; das Gerät gibt nicht an, welches. Korrigieren Sie das unter Gerät > Eigenschaften.
restore-source = Aus den Werten der Datei für { $name }.
restore-source-backup = Aus den Werten der Datei für { $name }, gesichert am { $time }.
fault-unconfirmed = Unbestätigt: Dieser Text ist keine Herstellerangabe.
project-empty = Die Datei ist leer.
transfer-verified = Die Baugruppe enthält nach ihrem Neustart die Sicherheitsparameter.
f-ipar-unchecked = F_iPar_CRC ist nicht prüfbar: Die Prüfsumme der Baugruppe für diese Einstellungen ist nicht bekannt. Eine Übertragung liefert sie.
transfer-not-stored = Nichts zeigt, dass die Baugruppe diese Werte gespeichert hat. Beginnen Sie die Übertragung neu.
restore-unread = Die Sicherung konnte { $names } nicht lesen. Dort behält das Gerät seine eigenen Werte.
table-split-value = Das könnte der Wert { $value },{ $rest } sein, am Dezimalkomma getrennt. Schreiben Sie ihn mit Punkt, oder ändern Sie den Text daneben.

## Shared by reports, the window and the command line

label-model = Modell
label-firmware = Firmware
label-connection = Verbindung
label-behind = Hinter Schnittstelle
label-backed-up = Gesichert
label-comment = Kommentar
label-module-checksum = Prüfsumme der Baugruppe (P840)
label-calculated = Berechnete Prüfsumme
label-recipe = Verfahren
label-record = Datensatz
column-severity = Schwere
column-number = Nummer
column-name = Name
column-value = Wert
column-default = Werkswert
column-finding = Befund
sil-none = Kein SIL
safety-disclaimer = drivedesk ist kein zertifiziertes Sicherheitswerkzeug und arbeitet nie als F-Host. Validieren Sie jede Sicherheitsfunktion an der Maschine.

## Reports

report-made = Erstellt am { $time } mit drivedesk { $version }
report-none = Keine.
report-never = Nie; diese Werte wurden nicht durch eine Sicherung verifiziert
report-link = { $port }, Adresse { $address }
report-simulated = Diese Werte stammen von einem simulierten Gerät.
report-findings = Befunde
report-all-values = Alle Werte
report-changed-values = Vom Werkswert abweichende Werte
report-default-legend = Wo kein Werkswert bekannt ist (–), gilt jeder Wert außer 0 als geändert.
report-comments = Kommentare
report-safety-title = Safety-Bericht: { $name }
report-i-parameters = i-Parameter und F-Adresse
report-checksums = Prüfsummen
report-checksum-read = { $checksum }: wie zuletzt aus der Baugruppe gelesen. Sie gehört nur dann zu den obigen Werten, wenn diese seitdem nicht geändert wurden.
report-checksum-unread = Nicht aus einer Baugruppe gelesen, die diese Werte enthält. Tragen Sie keine Prüfsumme im F-Host ein, bevor das geschehen ist.
report-f-parameters = F-Parameter
report-proof-test = Wiederholungsprüfung einkanaliger Ausgänge
report-proof-test-text = Ein ausgeschalteter Ausgang kann sich nicht selbst testen. Schalten Sie jeden einkanaligen Ausgang mindestens einmal je Intervall ein, sofern das nicht im normalen Betrieb geschieht. Meldet die Baugruppe dann einen Fehler, tauschen Sie sie aus.
column-performance-level = Performance Level
column-interval = Intervall
interval-yearly = Einmal im Jahr
interval-quarterly = Alle 3 Monate
interval-daily = Täglich
report-recordings = Aufzeichnungen
sign-set-by = Eingestellt von: Name, Datum, Unterschrift
sign-verified-by = Geprüft von: Name, Datum, Unterschrift

## Plots

plot-time = Zeit (s)
plot-empty = Es gibt keine Messwerte zum Darstellen.
plot-format = Der Name eines Bildes muss auf .svg oder .png enden.
plot-failed = Das Bild konnte nicht gezeichnet werden: { $cause }

## Shared by the window and the command line

simulated = simuliert
no-ports = Kein serieller Port gefunden. Stecken Sie den Adapter ein.
no-differences = Keine Unterschiede.
no-findings = Keine Befunde.
no-speed-setpoint = Keiner der Bus-Sollwerte des Antriebs hat die Funktion Drehzahl.
address-range = Bei { $bus } reichen die Adressen von { $first } bis { $last }.
reset-question = { $parameter } löscht die Einstellungen von { $name }. Fortfahren?
fix = { $fix } setzen
plan-nothing = Es gibt nichts zu schreiben.
plan-steps = Zu schreiben ({ $count })
plan-skipped = Übersprungen ({ $count })
restore-saved = Die bisherigen Werte des Geräts stehen in { $path }
restore-results = Ergebnis je Wert
restore-still-different = Beim abschließenden Lesen abweichend: { $names }
label-state = Zustand
label-bytes-fed = Eingabebytes
label-never-varied = In den Proben nie variiert
present-faults = Aktuelle Störungen
crc-not-for-plc = Das Verfahren von NORD ist nicht veröffentlicht. Tragen Sie diesen Wert nicht in die SPS ein: Verwenden Sie P840 aus der Baugruppe selbst.
transfer-done = Die Baugruppe enthält die Einstellungen. Tragen Sie { $checksum } als F_iPar_CRC im F-Host ein.
transfer-abandoned = Nichts wurde gespeichert. Ein Neustart der Baugruppe stellt ihre alten i-Parameter wieder her. Eine geänderte F-Adresse (P831) bleibt.

## The command line

cli-error = Fehler: { $failure }
cli-warning = Warnung: { $warning }
cli-no-such-file = „{ $name }“ ist weder eine Datei noch ein Befehl. Siehe „drivedesk --help“.
cli-no-window = Dieser Build hat kein Fenster. Die Befehle nennt „drivedesk --help“.
cli-no-device = Geben Sie das Gerät mit --bus, --port und --address, mit --project oder mit --demo an.
cli-unlinked = { $name } hat im Projekt keine Verbindung. Verwenden Sie --bus, --port und --address.
cli-wrong-bus = { $model } ist über { $bus } nicht erreichbar. „drivedesk models“ listet seine Busse auf.
cli-model-guessed = Das Gerät ist eines von { $models }; angenommen wird { $model }. Geben Sie mit --model an, welches es ist.
cli-other-model = { $path } enthält kein Gerät des Modells { $model }.
cli-seconds = muss über 0 liegen und darf höchstens 30 Tage betragen
cli-encoding = unbekannte Kodierung; versuchen Sie utf-8, windows-1252, shift_jis oder gbk
cli-exists = { $path } gibt es schon. Mit --force wird die Datei ersetzt.
cli-same-file = { $path } ist die Eingabedatei. Wählen Sie einen anderen Namen für die Ausgabe.
cli-output-kind = { $path } kann nicht geschrieben werden: Der Name einer Tabelle muss auf .csv enden.
cli-edit-table = Nur ein Projekt lässt sich bearbeiten. Wandeln Sie die Tabelle zuerst in eine .ron-Datei um.
cli-choose-from = Die Datei enthält mehrere Geräte. Wählen Sie eines mit --from.
cli-reset-unconfirmed = Nichts wurde geschrieben. Das Rücksetzen auf Werkseinstellung braucht die Antwort „y“ oder --yes.
cli-nothing-backed-up = Kein Gerät wurde gesichert, und keine Datei wurde geschrieben.
cli-kept-old = Diese Geräte wurden nicht gesichert und behalten die alten Werte des Projekts:
cli-raw-hint = --raw schreibt auch die Parameter, die nicht im Katalog stehen.
cli-restore-question = Dies in { $name } schreiben? Neue Einstellungen können den Motor starten.
cli-no-watchdog = { $error } Schalten Sie den Watchdog ein, oder geben Sie --accept-no-watchdog an.
cli-speed-unit = Geben Sie die Drehzahl mit Einheit an: { $speed }% oder { $speed }Hz.
cli-running = { $name } läuft mit { $speed }. Strg+C stoppt den Antrieb; das ist kein Not-Halt.
cli-stopped = Gestoppt. Drehzahl am Ende des Laufs: { $reached }
cli-interrupted = Unterbrochen. Dem Motor wurde der Stopp gesendet.
cli-stop-unconfirmed = Die Verbindung ging verloren, bevor der Antrieb den Stopp bestätigt hat. Stellen Sie sicher, dass der Motor steht.
cli-gaps = Das Gerät hat nicht immer geantwortet. Die Aufzeichnung hat Lücken, die als NaN geschrieben sind.
cli-not-safety = { $model } hat keine i-Parameter.
cli-store-question = Diese Werte wurden aus der Baugruppe rückgelesen. Speichern?
cli-stored = Gespeichert mit Prüfsumme { $checksum }. Schalten Sie die Baugruppe aus und ein (bis dahin zeigt sie 5722), und führen Sie diesen Befehl erneut mit --verify aus.
cli-module-would-refuse = Eine NORD-Baugruppe würde diesen Datensatz ablehnen. { $error }
cli-sim-needs-port = Windows hat keine Pseudoterminals. Geben Sie mit --port ein Ende eines virtuellen Portpaars an.
cli-simulating = { $name } wird simuliert. Strg+C beendet die Simulation.

## The bus monitor

column-direction = Richtung
column-bytes = Bytes
column-meaning = Bedeutung
cli-project-name = { $path } ist wie ein Projekt benannt. Wählen Sie einen anderen Namen für die Ausgabe.
cli-holds-others = { $path } enthält andere Geräte, die verloren gingen. Sichern Sie mit --project hinein, oder ersetzen Sie die Datei mit --force.
cli-whole-project = --address, und --port in einem Projekt mit mehreren Verbindungen, brauchen --device.
cli-table-drops = Eine Tabelle behält die F-Parameter und die unbekannten Werte von { $name } nicht.

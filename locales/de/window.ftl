## Common words

window-failed = Das Fenster lässt sich nicht öffnen. Es braucht eine Anzeige mit OpenGL 2.0. Schalten Sie in einer virtuellen Maschine oder über Remotedesktop die 3D-Grafik ein; unter Windows genügt auch die opengl32.dll von Mesa neben dem Programm. Die Befehle aus „drivedesk --help“ brauchen kein Fenster.
    ({ $cause })
ok = OK
cancel = Abbrechen
close = Schließen
copy = Kopieren
create = Anlegen
remove = Entfernen
pause = Pause
nothing = Keine
between = Geben Sie eine Zahl von { $min } bis { $max } ein.
set-n = Satz { $number }
column-unit = Einheit
column-range = Bereich
column-old = Alter Wert
column-new = Neuer Wert
column-note = Hinweis
column-read-back = Aus Baugruppe rückgelesen
stop-all = ⏹ Stopp (Esc)
no-emergency-stop = Stopp und Esc senden dem Antrieb einen Stoppbefehl. Sie sind kein Not-Halt.

## Menus and toolbar

menu-file = Datei
menu-edit = Bearbeiten
menu-device = Gerät
menu-view = Ansicht
menu-help = Hilfe
menu-report = Bericht
recent-files = Letzte Dateien
theme-system = Wie das System
theme-light = Hell
theme-dark = Dunkel
action-new = Neues Offline-Gerät…
action-save = Speichern
action-demo = Demoanlage testen
action-close = Projekt schließen
action-quit = Beenden
action-undo = Rückgängig
action-redo = Wiederholen
action-find = Parameter suchen
action-connect = Mit Antrieb verbinden…
action-connect-device = Dieses Gerät verbinden
action-edit-connection = Port ändern oder neu suchen…
action-read = Neu aus dem Gerät lesen
action-write = Ins Gerät schreiben
action-write-ram = Nur ins RAM schreiben
action-back-up = Ins Projekt sichern
action-back-up-quick = Schnellsicherung (nur Katalog)
action-back-up-all = Alle Geräte sichern
action-restore = Aus dem Projekt rückspielen…
action-compare = Vergleichen…
action-copy-set = Parametersatz kopieren…
action-properties = Eigenschaften…
action-remove-device = Aus dem Projekt entfernen
action-change-log = Änderungsprotokoll
action-look-up = Störung nachschlagen…
action-about = Über drivedesk
action-add-to-scope = Ins Scope aufnehmen
tool-open = Öffnen
tool-connect = Verbinden
tool-read = Lesen
tool-write = Schreiben
tool-back-up = Sichern
tool-restore = Rückspielen
tool-compare = Vergleich
about = drivedesk { $version }, unter der MIT- oder der Apache-2.0-Lizenz.

    Es wurde mit abgedruckten Telegrammen und dem eigenen Simulator getestet, nicht mit echten Antrieben. Es ist kein zertifiziertes Sicherheitswerkzeug und steht mit keinem Antriebshersteller in Verbindung.

## Start page

start-tagline = Frequenzumrichter einrichten, sichern und beobachten.
start-demo = Simulierte Antriebe, ohne etwas anzuschließen.
start-connect-button = Mit Antrieb verbinden
start-connect = Über seriellen Adapter, CAN-Adapter oder Netzwerk.
start-new-button = Neue Offline-Datei
start-new = Einstellungen vorbereiten, bevor der Antrieb da ist.
start-open-button = Datei öffnen
start-open = Projekt oder CSV-Tabelle. Hierher ziehen geht auch.

## Tree, heading and status bar

tree-files = Nur in der Datei
demo-line = Demo
disconnect = Trennen
remove-connection = Verbindung entfernen
connection-menu = Verbindung { $port }
presence-offline = Offline
presence-connecting = Verbindet
presence-no-reply = Keine Antwort
presence-online = Online
tab-parameters = Parameter
tab-control = Steuern
tab-scope = Scope
tab-diagnostics = Diagnose
tab-safety = Safety
scope-beside = Scope daneben
at-address = Adresse { $address }
with-firmware = Firmware { $firmware }
stale-values = { $error } Angezeigt sind die zuletzt gelesenen Werte; drivedesk versucht es weiter.
wrong-model = Das Projekt nennt { $model }, aber das Gerät antwortet wie { $found }. Die Werte können etwas anderes bedeuten. Prüfen Sie Gerät > Eigenschaften.
simulator = Simulator ⏷
simulator-fault = Störung auslösen
simulator-power-cycle = Aus- und einschalten
simulator-replace = Durch fabrikneues Gerät ersetzen
simulator-plugged-in = Adapter eingesteckt
simulator-noisy = Gestörte Leitung
log = Protokoll
problems = { $count ->
    [0] Keine Probleme
    [one] 1 Problem
   *[other] { $count } Probleme
}
round-trip = Antwortzeit { $ms } ms
line-errors = { $count ->
    [one] 1 Fehler
   *[other] { $count } Fehler
}
slow-adapter = Die Antworten dauern viel länger, als ihre Bytes brauchen. Ein FTDI-Adapter ist schneller, wenn sein Latency Timer auf 1 ms steht.

## Files

pick-open = Öffnen
pick-save-as = Speichern unter
pick-import = Werte in dieses Gerät importieren
pick-restore = Aus Datei rückspielen
pick-compare = Datei hinzufügen
pick-recording = Aufzeichnung öffnen
pick-table = CSV exportieren
pick-table-comma = CSV mit Dezimalkomma exportieren
pick-report-device-changed = Dieses Gerät, geänderte Werte
pick-report-device-all = Dieses Gerät, alle Werte
pick-report-plant-changed = Ganze Anlage, geänderte Werte
pick-report-plant-all = Ganze Anlage, alle Werte
pick-safety-report = Safety-Bericht
pick-picture = { $format } exportieren
pick-telegrams = Export
picker-or-type = Wählen Sie eine Datei im Systemdialog, oder geben Sie ihren Pfad ein.
picker-type = Dieser Desktop bietet keinen Dateidialog. Geben Sie den Pfad der Datei ein.
picker-path = Pfad
picker-exists = Diese Datei gibt es schon.
picker-replace = Ersetzen
unnamed-project = Projekt
save-project = Projekt speichern
discard-changes = Verwerfen
title-unsaved = Ungespeicherte Änderungen
unsaved-project = Das Projekt hat Änderungen, die nicht gespeichert sind.
unsaved-pending = Einige Änderungen wurden nicht in ihr Gerät geschrieben und gehen verloren.
title-leftovers = Ungespeicherte Arbeit retten
leftover = drivedesk endete am { $time } mit ungespeicherten Änderungen an { $name }.
leftover-recover = Retten
leftover-later = Später fragen
title-failure = Das hat nicht funktioniert
change-log-columns = Zeit, Gerät, Port, Adresse, Parameter, Alter Wert, Neuer Wert, Speicher, Ergebnis

## Connecting and devices

connect-bus = Bus
connect-found-ports = Gefundene Ports
connect-refresh = Ports neu suchen
connect-port = Port
connect-port-hint = COM3, /dev/ttyUSB0 oder tcp://host:port
connect-baud = Baudrate
connect-parity = Parität
connect-character = Zeichen
connect-data-bits = { $count } Datenbits
connect-data-bits-name = Datenbits
connect-stop-bits = { $count ->
    [one] 1 Stoppbit
   *[other] { $count } Stoppbits
}
connect-stop-bits-name = Stoppbits
connect-host = Host
connect-host-hint = IP-Adresse oder Name, mit :PORT, falls nicht 502
connect-unit = Unit-ID
connect-all-bauds = Auch andere testen
connect-address = Adresse
connect-address-hint = Leer: alle suchen
connect-identify = Gerät abfragen
connect-harmless = Verbinden und Lesen geben einem Motor nie einen Befehl.
connect-search = Suchen und verbinden
parity-even = Gerade Parität
parity-odd = Ungerade Parität
parity-none = Keine Parität
title-new-device = Neues Offline-Gerät
title-properties = Geräteeigenschaften
device-name = Bezeichnung
new-device-note = Es beginnt mit den dokumentierten Werkseinstellungen. Andere Werte bleiben leer, bis Sie sie eingeben, und das Rückspielen lässt diese unverändert.
title-copy-set = Parametersatz kopieren
copy-from = Von
copy-to = Nach
copy-set-file = { $count ->
    [one] 1 Wert wird
   *[other] { $count } Werte werden
} in der Datei kopiert.
copy-set-device = { $count ->
    [one] 1 Wert wird
   *[other] { $count } Werte werden
} kopiert. Was abweicht, steht aus, bis Sie es schreiben.

## Writing, backing up, restoring, comparing

title-write = In { $name } schreiben
title-restore = In { $name } rückspielen
title-restored = Ergebnis des Rückspielens
title-backed-up = Sicherung
restore-explained = Zuerst werden die aktuellen Werte des Geräts in einer Datei gespeichert, und am Ende wird alles rückgelesen. Neue Einstellungen wirken sofort und können den Motor starten.
restore-raw = Auch die Parameter schreiben, die nicht im Katalog stehen. Über sie ist nichts bekannt; einer davon kann ein Befehl sein.
restore-now = Jetzt rückspielen
restore-other-file = Aus anderer Datei…
compare-device = { $name } (Gerät)
compare-file = { $name } (Datei)
compare-defaults = Werkseinstellung
compare-reading = Ein Gerät wird noch gelesen, daher ist die Liste noch nicht vollständig.
compare-choose = Haken Sie zum Vergleichen zwei oder mehr an.
compare-all = Alle ({ $count })
compare-copy = Angehakte Werte kopieren
compare-pending = Die Werte stehen aus. Schließen Sie den Vergleich, und schreiben Sie sie ins Gerät.

## The grid

all-groups = Alle Gruppen
filter-all = Alle Werte
filter-changed = Anders als ab Werk
filter-pending = Ausstehend
filter-differs = Anders als Datei
filter-favourites = Favoriten
grid-search = Parameter suchen
grid-search-hint = Nummer oder Name suchen
grid-group = Gruppe
grid-filter = Filter
grid-add-number = Neue Nummer…
grid-add-help = Geben Sie eine beliebige Parameternummer ein, und drücken Sie Enter. Fehlt sie im Katalog, wird der Rohwert angezeigt. Hängen Sie @2 für einen Satz oder [3] für ein Element an.
grid-number = Parameternummer
grid-add = { $name } als Rohparameter hinzufügen
grid-none = Kein Parameter passt zur Suche.
grid-none-filtered = Kein Parameter passt zu diesem Filter.
grid-show-all = Alle zeigen
grid-edit = Ändern
grid-paste = Einfügen
grid-reset = Auf Werkswert setzen
grid-remove = Aus der Datei entfernen
grid-favourite = Favorit
grid-no-default = Werte ohne bekannten Werkswert blieben unverändert.
paste-failed = Nichts wurde eingefügt:
    { $problems }
layer-device = Im Gerät
layer-device-help = Zeigt, was im Antrieb steht. Änderungen stehen aus, bis sie geschrieben werden.
layer-file = In der Datei
layer-file-help = Zeigt und ändert die Werte des Projekts, ohne auf den Antrieb zuzugreifen.
differ-from-file = { $count ->
    [one] 1 Wert weicht von der Datei ab
   *[other] { $count } Werte weichen von der Datei ab
}
pending-count = { $count ->
    [one] ✏ 1 Änderung noch nicht geschrieben.
   *[other] ✏ { $count } Änderungen noch nicht geschrieben.
}
pending-discard = Änderungen verwerfen
unstored-count = Nur im RAM, nach dem Ausschalten verloren: { $count }
unstored-store = Dauerhaft speichern
cell-absent = fehlt
unit-raw = roh
editor-name = Neuer Wert für { $name }
editor-other-number = Die Liste ist unvollständig: Sie können jede andere Zahl eingeben.
comment-on = Kommentar zu { $name }
details-raw = Der Katalog kennt diese Nummer nicht. Angezeigt und geschrieben wird der ganzzahlige Rohwert des Geräts.
details-range = Bereich { $range }
details-step = Schritt { $step }
details-default = Ab Werk { $default }
details-alias = Auch { $alias }
details-read-only = Nur lesbar
details-command = Befehl
details-keypad = Nur am Bedienteil
details-in-file = In der Datei: { $value }
details-pending = Ausstehend. Im Gerät steht noch { $value }.
details-no-scale = Gemessen in { $unit }, aber keine Quelle nennt die Schrittweite; daher wird der Rohwert angezeigt.

## Control

control-offline = Verbinden Sie das Gerät, um seinen Motor zu fahren oder seine Prozessdaten zu verfolgen.
control-interface = Eine Busschnittstelle hat keinen Motor. Hier steht, was sie mit der SPS austauscht für:
control-axis = Umrichter
control-following = Die Anzeige folgt dem, was die SPS sendet.
control-fix = { $fix } bis Netz-Aus setzen
control-watchdog = Der Watchdog des Antriebs löst nach { $seconds } s ohne Steuerwort eine Störung aus.
control-accept-risk = Ich akzeptiere dieses Risiko
control-take = Steuerung holen
control-take-note = Das Holen der Steuerung sendet sofort einen Stopp. Stellen Sie sicher, dass sich niemand in der Nähe der Maschine aufhält.
control-start = ▶ Start
control-stop = ⏹ Stopp
control-quick-stop = Schnellhalt
control-jog = Tippen (halten)
control-forward = Rechtslauf
control-reverse = Linkslauf
control-set = Parametersatz
control-acknowledge = Quittieren
control-release = Steuerung abgeben
control-releasing = Stoppt. Die Steuerung endet, wenn der Motor steht.
setpoints = Sollwerte
actual-values = Istwerte
in-percent = { $title }, in Prozent
speed-slider = Drehzahl
state-machine = Zustand
present-state = Zustand: { $name }
process-words = Steuer- und Zustandswort

## Diagnostics

faults = Störungen
bus-monitor = Busmonitor
past-faults = Letzte Störungen
faults-unread = Nicht gelesen. Verbinden Sie das Gerät.
fault-alarm = SPS-Alarm { $alarm } ({ $hex })
title-look-up = Störung nachschlagen
look-up-code = Störungscode
look-up-hint = Code, SPS-Alarmnummer oder Stichwort
look-up-none = Nichts im Katalog passt. Siehe Handbuch des Geräts.
blink-code = Blinkzahl der FE-LED:
blink-help = Die rote FE-LED blitzt dreimal schnell und macht eine Pause. Dann blinkt sie die Zehner des Fehlers und danach die Einer.
blink-first = Zehner
blink-second = Einer
monitor-offline = Verbinden Sie das Gerät, um seine Telegramme zu sehen.
monitor-filter = Telegramme filtern
monitor-filter-hint = Filter, z. B. #1 oder P102
monitor-errors-only = Nur Fehler
monitor-clear = Leeren
monitor-counts = { $sent } gesendet · { $damaged } beschädigt · { $timeouts } ohne Antwort

## Scope

scope-default-name = Setup
scope-record = ⏺ Aufzeichnen
scope-end = Aufz. beenden
scope-fit = Alles zeigen
scope-gestures = Das Mausrad zoomt, Ziehen verschiebt.
scope-cursors = Cursor
scope-add = Kanäle ⏷
scope-trigger = Trigger ⏷
scope-files = Dateien ⏷
scope-setups = Setups in diesem Projekt
scope-name = Name des Setups
scope-name-missing = Ein Setup braucht einen Namen.
scope-new = Neues Setup
scope-overlaid = Alle Kurven in einer Spur
scope-export-note = Exportiert wird der sichtbare Ausschnitt.
scope-copy-path = Pfad der ganzen Aufzeichnung kopieren
scope-reference = Geöffnet: { $name }
scope-offset = Versatz (s)
scope-align = An den Anfang der Ansicht
scope-not-on-disk = Die Aufzeichnung läuft nur im Arbeitsspeicher weiter. { $problem }
scope-no-channels = Fügen Sie Signale unter „Kanäle“ hinzu oder per Rechtsklick auf einen Parameter in der Tabelle.
scope-not-started = Drücken Sie „Aufzeichnen“.
scope-plot = Kurven
scope-search = Signale suchen
scope-full = Ein Setup hat höchstens { $max } Kanäle.
scope-gone = { $name } (nicht gefunden)
scope-remove = { $name } entfernen
scope-rate = Rate
scope-min = Min
scope-max = Max
scope-mean = Mittel
scope-span = B − A = { $seconds } s
scale-auto = Auto-Skala
scale-fixed = Feste Skala
scale-fix = Feste Skala nutzen
scale-from = von
scale-to = bis
trigger-use = Trigger nutzen
trigger-channel = Kanal
trigger-condition = Bedingung
trigger-rising = Steigende Flanke
trigger-falling = Fallende Flanke
trigger-above = Über
trigger-below = Unter
trigger-inside = Im Band
trigger-outside = Außerhalb des Bands
trigger-pattern = Bitmuster
trigger-fault = Bei Störung
trigger-fault-help = Löst aus, wenn der Antrieb dieses Kanals in Störung geht.
trigger-level = Pegel
trigger-mask = Maske
trigger-bits = Bits
trigger-before = Vorher (s)
trigger-after = Nachher (s)
trigger-repeat = Wiederholen
trigger-armed = Wartet auf Trigger
trigger-fired = Ausgelöst
trigger-again = Neu aktivieren

## Safety

safety-settings = Einstellungen
safety-checksum = Prüfsumme
safety-transfer = Übertragung
safety-live = Live
safety-telegrams = F-Telegramme
safety-errors = Fehler
safety-report-help = Der sichtbare Ausschnitt des Scopes wird angehängt.
safety-functions = Bewegungsfunktionen
safety-functions-note = Die vier SLS-Stufen teilen sich einen Schalter. SSM ist immer eingeschaltet.
safety-on = Ein
safety-activation = Aktivierung
safety-reaction = Reaktion
safety-limit = Grenze
safety-tolerance = Toleranz
safety-limits = Drehzahlgrenzen
safety-ceiling = Der Drehgebereingang erlaubt Grenzen bis { $highest } U/min.
safety-encoder = Drehgeber
safety-io = Eingänge, Ausgänge und Adresse
safety-differs = Dies sind die Einstellungen des Projekts. Abweichende Werte in der Baugruppe: { $count }. Senden Sie die Einstellungen unter „Übertragung“.
safety-take-module = Werte der Baugruppe übernehmen
copy-decimal = Dezimal kopieren
copy-hex = Hex kopieren
checksum-offline = Verbinden Sie die Baugruppe, um ihre Prüfsumme zu lesen. Nur diese gilt für die SPS.
checksum-other-values = Sie gehört zu den Einstellungen der Baugruppe, die von denen des Projekts abweichen.
recipe-polynomial = Polynom
recipe-start = Startwert
recipe-final-xor = End-XOR
recipe-reflected = Gespiegelt
recipe-little-endian = Low-Byte zuerst
recipe-swapped = Ergebnisbytes tauschen
recipe-fields = Felder der Reihe nach, je mit Breite in Bytes
recipe-use-default = Standardannahme nutzen
recipe-use-found = Gefundenes Verfahren nutzen
samples-real = Proben echter Baugruppen
samples-simulated = Proben aus dem Simulator
samples-note = Jede gelesene Baugruppe fügt eine hinzu, und die Verfahren werden neu durchsucht. Ändern Sie zwischen den Proben viele Parameter.
samples-simulated-note = Das Verfahren des Simulators ist erfunden. Diese Proben zählen nie für echte Baugruppen.
sample-typed = P840 aus NORDCON
sample-add = Für Projektwerte hinzufügen
transfer-step-write = Prüfen, schreiben
transfer-step-confirm = Bestätigen, speichern
transfer-step-restart = Neustart, verifizieren
transfer-step-done = Im F-Host eintragen
transfer-explained = Die i-Parameter des Projekts werden in die Baugruppe geschrieben und rückgelesen. Das Speichern im nächsten Schritt schaltet die sicheren Ausgänge ab, bis die Baugruppe neu gestartet wird.
transfer-no-errors = ✔ Kein Parameterfehler gefunden.
transfer-write = Schreiben und rücklesen
transfer-confirm = Vergleichen Sie jeden Wert mit der Sicherheitsspezifikation der Maschine. Die Prüfsumme der Baugruppe für diese Werte ist { $checksum }.
transfer-checked = Ich habe diese Werte geprüft
transfer-store = In Baugruppe speichern
transfer-restart = Die Einstellungen sind gespeichert, und die Baugruppe zeigt Fehler 5722. Schalten Sie ihre Versorgung aus und ein (in der Demo: Menü „Simulator“), und verifizieren Sie dann.
transfer-verify = Verifizieren
transfer-offline = Die Baugruppe muss online sein.
transfer-take-checksum = Ins F-Parameter-Formular übernehmen
transfer-again = Neue Übertragung
f-form = Wie im F-Host eingestellt
f-fixed = Fest bei dieser Baugruppe: V2-Modus, CRC2 mit 3 Bytes, F_Block_ID 1, kein F_Check_iPar.
f-take-checksum = P840 übernehmen ({ $checksum })
f-no-errors = ✔ Kein Fehler gefunden.
f-partly-checked = Die F-Adresse oder P840 der Baugruppe ist nicht bekannt; dieser Teil wird daher nicht geprüft.
f-switches = F-Adresse an den DIP-Schaltern
f-switches-note = Schalter 2 bis 9 für Adresse { $address }. Dass Schalter 2 die Wertigkeit 1 hat, ist unbestätigt: Prüfen Sie P846 nach einem Neustart.
f-address-from-switches = Die Baugruppe liest { $address } von ihren Schaltern.
f-address-from-parameter = Die Schalter der Baugruppe ergeben 0, daher gilt P831.
f-paste = Eingefügten Datensatz prüfen
f-paste-invalid = Ein Datensatz hat 14 Bytes in Hex, oder 10 ohne F_iPar_CRC.
f-take-pasted = Ins Formular übernehmen
safety-live-offline = Verbinden Sie die Baugruppe, um ihre sicheren Eingänge, Ausgänge und die Drehzahl zu sehen.
safety-signals = Anforderungen, Ein- und Ausgänge
safety-speed-note = P847 eilt nach und kann keine Sicherheitsfunktion verifizieren.
safety-to-scope = Im Scope aufzeichnen
no-present-error = Kein aktueller Fehler.
f-host = Simulierter F-Host
f-host-note = Fordern Sie SLS an, und fahren Sie dann FU1 schneller als die Grenze.
f-host-level = SLS-Stufe
f-host-reintegrate = Wiedereingliedern
f-host-wait = Möglich in { $seconds } s, sofern die Ursache beseitigt ist.
telegram-from-module = Baugruppe an F-Host
telegram-from-host = F-Host an Baugruppe
telegram-hint = 8 Bytes in Hex je Telegramm, eines nach dem anderen
telegram-first-number = Erste laufende Nummer
telegram-unknown = unbekannt
telegram-host-unconfirmed = CRC2 in dieser Richtung ist unbestätigt: Es lag kein Mitschnitt davon vor.
telegram-invalid = Jedes Telegramm hat 8 Bytes in Hex.
telegram-data = Sichere Daten
telegram-control = Steuerbyte
telegram-status = Statusbyte
crc2-valid = ist richtig (Nummer { $number })
crc2-invalid = ist falsch
crc2-unproven = beweist allein nichts (würde zu Nummer { $number } passen)

## Language, scale, the guide

menu-language = Sprache
language-system = Wie das System
zoom-in = Größer
zoom-out = Kleiner
zoom-reset = Normale Größe
no-cjk-font = Es ist keine Schrift für Japanisch oder Chinesisch installiert, daher bleibt das Fenster englisch. Installieren Sie unter Debian und Ubuntu fonts-noto-cjk; fügen Sie unter Windows die Sprache in den Einstellungen hinzu. Starten Sie dann das Programm neu.
title-go-to = Gehe zu Parameter
tab-guide = Anleitung
guide-progress = Erledigte Schritte: { $done } von { $total }. Die Prüfungen haken ab, was sie erkennen können; den Rest haken Sie selbst ab.
guide-tick = Das habe ich erledigt
guide-checked = geprüft
guide-no-value = Einige davon haben noch keinen Wert. Klicken Sie auf einen Eintrag, um ihn einzugeben.
crashed = Das Programm ist abgestürzt und hat jedem Motor, den es steuerte, einen Stopp gesendet. Ungespeicherte Arbeit wird beim nächsten Start angeboten.
crash-log = Was geschehen ist, steht in { $path }.
telegram-seed-unproven = Ohne die erste Nummer können wenige Telegramme auch zu einem falschen F_Par_CRC passen.

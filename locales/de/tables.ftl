## Reading a register table

registers-bad-workbook = { $path } lässt sich nicht als Arbeitsmappe lesen ({ $source }). Falls sie ein Kennwort hat oder beschädigt ist: öffnen und erneut als xlsx oder CSV speichern.
registers-too-large = { $path } hat ein Blatt mit mehr als { $rows } Zeilen oder { $columns } Spalten. Speichern Sie nur die Register in einer kleineren Datei.
registers-open-quote = { $path }, Zeile { $line }: Ein Anführungszeichen wird nicht geschlossen, daher sind die Zeilen darunter nicht lesbar.
registers-no-rows = { $path } hat keine Zeilen mit Parametern.
registers-no-sheet = Es gibt kein Blatt „{ $name }“. Die Datei hat: { $sheets }
registers-no-such-column = Die Tabelle hat keine Spalte mit dem Titel oder Buchstaben „{ $title }“.
registers-column-missing = { $path } hat keine Spalte „{ $column }“. Eine Registertabelle braucht „parameter“, „name“ und „register“.
registers-column-twice = Zeile { $line } hat zwei Spalten mit dem Titel „{ $title }“. Benennen Sie eine um oder wählen Sie eine über ihren Buchstaben.
registers-numbering-unclear = Zählen die Register in { $path } ab 0 (wie im Telegramm), ab 1 oder ab 40001? Das steht im Modbus-Handbuch des Umrichters. Eine falsche Antwort trifft die falschen Parameter.
registers-bad-rows = { $path } lässt sich erst importieren, wenn diese Zeilen korrigiert oder gelöscht sind:
registers-more-bad-rows = Weitere fehlerhafte Zeilen: { $count }.
registers-too-many-groups = Die Tabelle hat mehr als { $limit } Gruppen. Lassen Sie die Gruppenspalte weg oder fassen Sie Gruppen zusammen.
registers-group = Parameter
registers-access-unconfirmed = Einstellung (unbestätigt)

## A bad row

registers-no-id = Die Zeile hat keine Parameterkennung.
registers-id-forbidden = „{ $text }“ kann keine Parameterkennung sein. Eine Kennung hat bis zu 64 Zeichen, kein Leerzeichen und keines von [ @ = : /
registers-id-converted = Eine Tabellenkalkulation hat aus der Parameterkennung ein Datum oder eine Zahl gemacht: „{ $text }“. Formatieren Sie die Spalte als Text und geben Sie die Kennung neu ein.
registers-id-twice = { $id } steht schon in Zeile { $other_line }.
registers-cell-empty = { $id } hat nichts in der Spalte „{ $column }“.
registers-bad-register = „{ $text }“ ist keine einzelne Registernummer. Schreiben Sie sie wie 8193, 0x2001 oder 2001h.
registers-outside = Ab { $first } gezählt liegt der Wert bei { $number } außerhalb der erreichbaren Register.
registers-wrong-span = Die Register der Zeile passen nicht zu ihrem Typ. Register für { $kind }: { $registers }.
registers-overlap = { $id } teilt ein Register mit { $other_id } in Zeile { $other_line }.
registers-bad-area = „{ $text }“ ist kein Registerbereich. Schreiben Sie holding, input oder coil.
registers-wrong-area = Der Registerbereich der Zeile passt nicht zu ihrer Registernummer oder ihrem Typ.
registers-bad-type = Der Typ „{ $text }“ ist unbekannt. Schreiben Sie u16, i16, u32, i32, u64, i64, f32, f64, bool oder text(16) für einen Text von 16 Bytes.
registers-bad-access = Der Zugriff „{ $text }“ ist unbekannt. Schreiben Sie r, rw, rws, setting, command, reset oder run.
registers-input-writable = Ein Eingangsregister ist nicht beschreibbar, laut Zugriff der Zeile aber doch.
registers-bad-number = „{ $text }“ in der Spalte „{ $column }“ ist für diese Zeile nicht als Zahl lesbar.
registers-ambiguous = „{ $text }“ in der Spalte „{ $column }“ kann Nachkommastellen oder Tausender meinen. Schreiben Sie die Zahl ohne Tausenderzeichen oder mit anderer Stellenzahl.
registers-other-unit = „{ $text }“ in der Spalte „{ $column }“ hat nicht die Einheit der Zeile, { $unit }.
registers-bad-step = Die Schrittweite { $step } wird nicht unterstützt. Möglich sind 1, 0,1, 0,01 usw. Geben Sie diese Zeile in Rohwerten an, mit Schrittweite 1 und ohne Einheit.
registers-off-step = { $number } in der Spalte „{ $column }“ ist kein Vielfaches der Schrittweite { $step }.
registers-beyond-type = { $number } in der Spalte „{ $column }“ passt bei dieser Schrittweite nicht in den Typ { $kind }.
registers-limits-reversed = Das Minimum { $min } liegt über dem Maximum { $max }.
registers-default-outside = Der Werkswert { $default } liegt außerhalb der Grenzen der Zeile.
registers-default-raw = Der Werkswert { $default } liegt außerhalb der Grenzen der Zeile. Als Rohwert hieße er { $scaled }: Sind die Werkswerte Rohwerte?

## Warnings

registers-and-further = { $message } Weitere Fälle: { $count }.
registers-columns-unused = Diese Spalten werden nicht gelesen: { $titles }.
registers-note-skipped = „{ $text }“ hat kein Register und wird als Anmerkung übergangen.
registers-id-is-number = Die Arbeitsmappe hält die Kennung { $id } als Zahl, wobei Nullen wegfallen: Aus 1.10 wird 1.1. Prüfen Sie die Kennungen oder formatieren Sie ihre Spalte als Text.
registers-no-access = Der Zugriff der Zeile ist leer. Sie ist daher nur lesbar und wird nicht rückgespielt. Ist sie eine Einstellung, tragen Sie dort rw ein.
registers-no-access-column = Die Tabelle hat keine Spalte „access“, die Zeile kann also eine Einstellung oder ein Befehl sein. Sie wird gesichert und lässt sich ändern, wird aber nur auf Wunsch rückgespielt.
registers-taken-as-writable = Die Zeile nennt keinen Zugriff und gilt als beschreibbar. Stellen Sie vor dem ersten Rückspielen sicher, dass keine Einstellung ein Befehl ist.
registers-named-as-command = { $id } „{ $name }“ heißt wie ein Steuerwort, Sollwert, Reset oder anderer Befehl und wird daher weder gesichert noch rückgespielt. Ist es eine Einstellung, geben Sie ihr den Zugriff „setting“.
registers-figure-left-out = „{ $text }“ in der Spalte „{ $column }“ ist keine Zahl, die das Modell aufnehmen kann, und wird ausgelassen.
registers-step-unknown = „{ $text }“ nennt keine Schrittweite. Der Wert wird daher roh gezeigt, ohne Grenzen und Werkseinstellung.
registers-no-step = Es ist keine Schrittweite angegeben, daher gilt 1 im Telegramm als 1 { $unit }. Zählt der Umrichter in Zehnteln oder Hundertsteln, tragen Sie das in eine Spalte „step“ ein.
registers-may-be-percent = Die Arbeitsmappe enthält { $text } in der Spalte „{ $column }“, was als { $text } % gelesen wird. Zeigt die Zelle das Hundertfache, speichern Sie die Mappe als xlsx.
registers-id-taken = Das Modell { $taken } stammt nicht aus dieser Datei und bleibt unverändert. Das Modell dieser Tabelle ist { $id }.

## The command line

registers-cli-first-register = { $error } Antworten Sie mit --first-register 0, --first-register 1 oder --first-register 40001.
registers-cli-name-column = { $error } Geben Sie sie mit --column { $column }=TITEL_ODER_BUCHSTABE an.
registers-cli-column = Schreiben Sie SPALTE=TITEL_ODER_BUCHSTABE, mit SPALTE aus: { $columns }
registers-cli-which-sheet = Mehrere Blätter enthalten Register: { $sheets }. Wählen Sie eines mit --sheet.
registers-cli-no-table = { $path } ist keine Registertabelle, daher gelten die Optionen für Tabellen nicht.
registers-cli-raw-defaults = Sind alle Werkswerte der Tabelle Rohwerte, verwenden Sie --raw-defaults.
registers-cli-writable = Mit --writable sind Zeilen ohne Zugriff Einstellungen.
registers-cli-writable-or-raw = „restore --raw“ schreibt die unbestätigten Einstellungen. Ist keine ein Befehl, importieren Sie mit --writable; dann schreibt sie jedes Rückspielen.

## The window

pick-register-table = Modbus-Registertabelle importieren
registers-title = Registertabelle: { $name }
registers-model-name = Modellname
registers-sheet = Blatt
registers-header = Kopfzeile
registers-columns = Welche Spalte der Datei enthält was? Die ersten drei sind nötig.
registers-role-parameter = Kennung
registers-role-register = Register
registers-role-area = Registerart
registers-role-type = Typ
registers-role-step = Schritt
registers-role-min = Minimum
registers-role-max = Maximum
registers-role-group = Gruppe
registers-role-help = Hilfetext
registers-count-from = Die Registernummern zählen ab
registers-numbering-advice = Das steht im Modbus-Handbuch des Antriebs. Eine falsche Wahl trifft die falschen Parameter.
registers-example-holding = { $id }: { $listed } ist im Telegramm Register { $number }.
registers-example-input = { $id }: { $listed } ist im Telegramm Eingangsregister { $number }.
registers-example-coil = { $id }: { $listed } ist im Telegramm Coil { $number }.
registers-low-word-first = Niederwertiges Wort zuerst (32 und 64 Bit)
registers-low-word-first-explained = Ein Wert aus mehreren Registern hat sein niederwertiges Wort im ersten. Die Reihenfolge steht im Modbus-Handbuch des Antriebs.
registers-raw-defaults = Werkswerte sind Rohwerte
registers-raw-defaults-explained = Die Werkswerte sind die Zahlen im Telegramm: 30 bei Schritt 0,1 s sind 3,0 s.
registers-writable = Zeilen ohne Zugriff sind Einstellungen
registers-writable-explained = Jedes Rückspielen schreibt sie dann. Stellen Sie vorher sicher, dass keine ein Befehl ist.
registers-page-bad-rows = Fehlerhafte Zeilen ({ $count })
registers-page-file = Wie in der Datei
registers-problem = Fehler
registers-choose-column = Wählen Sie die Spalte für „{ $column }“.
registers-choose-numbering = Wählen Sie, ab wo die Registernummern zählen: 0, 1 oder 40001.
registers-choose-name = Geben Sie dem Modell einen Namen.
registers-mend-rows = Fehlerhafte Zeilen verhindern den Import. Prüfen Sie die Auswahl oben oder korrigieren Sie die Datei.
registers-read-again = Datei neu lesen
registers-import-explained = Fügt diese Tabelle den Modellen für Offline-Dateien und Verbindungen hinzu. Ein früherer Import desselben Blatts unter demselben Namen wird ersetzt, sofern Sie ihn nicht bearbeitet haben.
restore-unconfirmed = Auch die Parameter schreiben, die nicht sicher Einstellungen sind. Einer davon kann ein Befehl sein und den Motor starten.
restore-only-on-request = Ohne den Haken unten wird nichts geschrieben.
registers-check-settings = Das Wiederherstellen schreibt jede Einstellung. Prüfen Sie, dass keine davon ein Befehl ist.
registers-cli-model-file = Die Datei des Modells ist { $path }

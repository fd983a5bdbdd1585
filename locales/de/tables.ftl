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
registers-default-outside = Die Werkseinstellung { $default } liegt außerhalb der Grenzen der Zeile.
registers-default-raw = Die Werkseinstellung { $default } liegt außerhalb der Grenzen der Zeile. Als Rohwert hieße sie { $scaled }. Sind alle Werkseinstellungen der Tabelle Rohwerte, verwenden Sie --raw-defaults.

## Warnings

registers-and-further = { $message } Weitere Fälle: { $count }.
registers-columns-unused = Diese Spalten werden nicht gelesen: { $titles }.
registers-note-skipped = „{ $text }“ hat kein Register und wird als Anmerkung übergangen.
registers-id-is-number = Die Arbeitsmappe hält die Kennung { $id } als Zahl, wobei Nullen wegfallen: Aus 1.10 wird 1.1. Prüfen Sie die Kennungen oder formatieren Sie ihre Spalte als Text.
registers-no-access = Die Zeile nennt keinen Zugriff und könnte ein Fahrbefehl sein. Sie ist daher nur lesbar und wird nicht wiederhergestellt. Schreiben Sie für jede Einstellung rw in eine Spalte „access“ oder verwenden Sie --writable.
registers-taken-as-writable = Die Zeile nennt keinen Zugriff und gilt als beschreibbar. Stellen Sie vor dem ersten Wiederherstellen sicher, dass keine Einstellung ein Befehl ist.
registers-named-as-command = { $id } „{ $name }“ heißt wie ein Steuerwort, Sollwert, Reset oder anderer Befehl und wird daher weder gesichert noch wiederhergestellt. Ist es eine Einstellung, geben Sie ihr den Zugriff „setting“.
registers-figure-left-out = „{ $text }“ in der Spalte „{ $column }“ ist keine Zahl, die das Modell aufnehmen kann, und wird ausgelassen.
registers-step-unknown = „{ $text }“ nennt keine Schrittweite. Der Wert wird daher roh gezeigt, ohne Grenzen und Werkseinstellung.
registers-no-step = Die Tabelle hat keine Spalte mit Schrittweiten, daher gilt 1 im Telegramm als 1 { $unit }. Zählt der Umrichter in Zehnteln oder Hundertsteln, ergänzen Sie eine Spalte „step“.
registers-may-be-percent = Die Arbeitsmappe enthält { $text } in der Spalte „{ $column }“, was als { $text } % gelesen wird. Zeigt die Zelle das Hundertfache, speichern Sie die Mappe als xlsx.
registers-id-taken = Das Modell { $taken } stammt nicht aus dieser Datei und bleibt unverändert. Das Modell dieser Tabelle ist { $id }.

## The command line

registers-cli-first-register = { $error } Antworten Sie mit --first-register 0, --first-register 1 oder --first-register 40001.
registers-cli-name-column = { $error } Geben Sie sie mit --column { $column }=TITEL_ODER_BUCHSTABE an.
registers-cli-column = Schreiben Sie SPALTE=TITEL_ODER_BUCHSTABE, mit SPALTE aus: { $columns }
registers-cli-which-sheet = Mehrere Blätter enthalten Register: { $sheets }. Wählen Sie eines mit --sheet.
registers-cli-no-table = { $path } ist keine Registertabelle, daher gelten die Optionen für Tabellen nicht.

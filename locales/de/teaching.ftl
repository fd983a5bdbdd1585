## How sure a fact is

fact-presence = Name
fact-scale = Schrittweite
fact-unit = Einheit
fact-limits = Bereich
fact-default = Werkswert
fact-choices = Werteliste
fact-type = Datentyp
fact-access = Einstellung oder Befehl
fact-shape = Anzahl der Sätze und Elemente
fact-separator = {", "}
source-keypad = Bedienteil
source-manual = Handbuch
standing-documented = Vom Hersteller dokumentiert: { $facts }.
standing-recalled = Aus dem Gedächtnis eines Sprachmodells oder von einem verwandten Gerät: { $facts }.
standing-taught = Ihre Angabe ({ $source }, { $date }): { $facts }.
standing-users-file = Aus Ihrer eigenen Modelldatei: { $facts }.
standing-unknown = Nicht bekannt: { $facts }.
standing-legend = unbestätigt
standing-legend-explained = Einige Angaben einer markierten Zeile stammen aus dem Gedächtnis eines Sprachmodells oder von einem verwandten Gerät. Vergleichen Sie sie mit Bedienteil oder Handbuch. Ihre Grenzen warnen nur.
details-raw-value = Rohwert { $raw }
report-recalled-legend = Name, Schrittweite, Bereich oder Werkswert stammen aus dem Gedächtnis eines Sprachmodells oder von einem verwandten Gerät. Vergleichen Sie sie mit Bedienteil oder Handbuch.
standing-word-documented = dokumentiert
standing-word-users = Ihre Angabe
standing-word-unknown = nicht bekannt
value-out-of-taught-range = { $value } liegt außerhalb des von Ihnen angegebenen Bereichs { $range }. Das Gerät entscheidet.

## Teaching one parameter

teach-button = Bestätigen oder berichtigen…
teach-button-explained = Tragen Sie ein, was Bedienteil oder Handbuch zu diesem Parameter sagen.
teach-title = { $id } bestätigen oder berichtigen
teach-explained = Haken Sie ab, was Sie geprüft haben, und berichtigen Sie, was falsch ist. Es gilt dann für jedes Gerät { $model } an diesem Rechner. Kein Wert in einem Gerät oder einer Datei ändert sich.
teach-name = Name
teach-keypad = Das Bedienteil zeigt
teach-keypad-raw = für { $field }, Rohwert { $raw }
teach-step = Schrittweite
teach-unit = Einheit
teach-range = Bereich
teach-min = Kleinster Wert
teach-max = Größter Wert
teach-default = Werkswert
teach-list = Werteliste
teach-list-hint = Je Zeile ein Eintrag, etwa 0 = Aus
teach-is-setting = Es ist eine Einstellung und kein Befehl; jede Wiederherstellung darf sie schreiben
teach-source = Geprüft an:
teach-case = Diese Schrittweite hängt vom Gerät ab; Ihre gilt daher nur bei { $case }.
teach-unit-needs-step = Hier wird die Einheit zusammen mit der Schrittweite gespeichert. Haken Sie auch diese ab.
teach-now = Jetzt
teach-then = Danach
teach-keep = Übernehmen
teach-forget = Meine Angaben zu { $id } löschen
teach-kept = Angelernte Parameter: { $count }. Sie stehen in { $path }.
teach-forgotten = Ihre Angaben zu { $id } sind gelöscht.
teach-bad-step = „{ $text }“ ist keine Schrittweite. Sie ist eine Zahl über 0, etwa 0,1, 0,0125 oder 10.
teach-bad-list-line = „{ $line }“ braucht einen eigenen Rohwert, dann = und einen Namen.
keypad-raw-zero = Der Rohwert 0 ist bei jeder Schrittweite 0. Stellen Sie am Bedienteil einen anderen Wert ein, lesen Sie das Gerät neu und versuchen Sie es erneut.
keypad-other-sign = { $shown } und der Rohwert { $raw } haben verschiedene Vorzeichen. Versuchen Sie es mit einem Wert über 0.
keypad-inexact = { $shown } geteilt durch { $raw } ergibt keine genaue Schrittweite. Vielleicht rundet das Bedienteil oder zeigt einen anderen Satz oder ein anderes Element. Versuchen Sie einen runden Wert, oder tragen Sie die Schrittweite aus dem Handbuch ein.
keypad-unusual = { $step } ist eine ungewöhnliche Schrittweite. Vielleicht rundet das Bedienteil: Prüfen Sie mit einem zweiten Wert.

## Why a fact is not taken

objection-no-parameter = Das Modell hat keinen Parameter mit dieser Nummer.
objection-reserved = Diese Nummer ist Steuerwort, Sollwert oder Speicherbefehl des Geräts.
objection-text = Nötig ist eine Zeile Text mit höchstens { $limit } Zeichen.
objection-reversed = Der kleinste Wert liegt über dem größten.
objection-beyond-type = { $value } passt nicht in den Datentyp des Parameters. Prüfen Sie die Schrittweite.
objection-outside-range = { $value } liegt außerhalb des dokumentierten Bereichs { $range }. Ist dieser falsch, berichtigen Sie auch ihn.
objection-depends-on-drive = Die Schrittweite hängt von Betriebsart oder Baugröße ab. Nur sie lässt sich anlernen, an einem Gerät, in der Detailansicht.
objection-no-cases = Die Schrittweite hängt nicht von Betriebsart oder Baugröße ab.
objection-no-plain-step = Der Rohwert zählt keine gleich großen Schritte; die Schrittweite bleibt daher, wie sie ist.
objection-no-whole-number = Das lässt sich nur für einen Parameter mit ganzzahligem Rohwert anlernen.
objection-step-unknown = Ohne Schrittweite ergibt eine Zahl in der Einheit keinen Rohwert. Ergänzen Sie die Schrittweite.
objection-type = Der Datentyp bleibt: Er ist dokumentiert, oder der neue passt nicht zu diesem Gerät.
objection-access = Der Zugriff bleibt. Ein Befehl oder ein nur lesbarer Parameter wird nie zur Einstellung.

## Files of lessons

lessons-syntax = { $path } ist keine gültige Datei mit angelernten Angaben und bleibt unbenutzt: { $source }
lessons-version = { $path } hat das Format { $version }, das diese Version nicht lesen kann. Aktualisieren Sie drivedesk.
lessons-other-model = { $path } gilt für das Modell { $found }, nicht für { $wanted }.
lessons-misplaced = { $path } bleibt unbenutzt: Es gibt kein Modell { $model }, oder die Datei heißt nicht wie dieses. Verschieben Sie sie und importieren Sie sie von dort.
lessons-fact-left-out = { $path }: { $id }, { $fact }, bleibt unbenutzt. { $objection }
lessons-not-overwritten = Nichts wurde gespeichert, damit Ihre früheren Angaben nicht verloren gehen. Berichtigen oder entfernen Sie zuerst deren Datei. { $cause }
pick-lessons = Angelerntes dieses Modells exportieren

## Laying a file over a model

pick-extension = Dieses Modell aus einer Datei anlernen
extend-menu = Modell ergänzen…
extend-title = Was { $file } an { $model } ändert
extend-explained = Es gilt für alle Busse dieses Modells. Kein Wert in einem Gerät oder einer Datei ändert sich.
extend-bad-rows = Fehlerhafte Zeilen ({ $count })
extend-mend-rows = Solange eine Zeile fehlerhaft ist, wird nichts übernommen. Berichtigen Sie die Datei und wählen Sie sie erneut.
extend-other-format = { $path } kann kein Modell ergänzen. Dazu braucht es eine Tabelle, eine EDS oder eine Datei mit angelernten Angaben.
extend-other-maker = Diese EDS stammt von { $vendor } und beschreibt daher kein Gerät { $model }.
extend-no-parameter = { $path } nennt { $id }; das gibt es bei { $model } nicht.
extend-nothing = { $path } enthält nichts zu einem Parameter von { $model }.
extend-not-in-model = { $id } ist keine Parameternummer von { $model }.
extend-not-whole = { $text } nennt ein Element oder einen Satz. Eine Zeile gilt für alle: Geben Sie nur die Nummer an.
extend-unit-without-step = Die Einheit { $unit } ersetzt { $old }; die Zeile braucht daher auch eine Schrittweite.
extend-sheet-not-read = Auch das Blatt { $name } enthält Parameter; es wurde nicht gelesen.
extend-cli-preview-only = Nichts wurde übernommen. Mit --import wird es übernommen.
extend-cli-kept = { $id } ist ergänzt; die Angaben stehen in { $path }.
change-added = Ergänzt
change-confirmed = Bestätigt
change-contradicted = Abweichend
change-not-taken = Nicht übernommen
change-fact = Angabe
change-old = Alt
change-old-standing = Die alte war
change-new = Neu
change-note = Hinweis
change-now-reads = Damit: { $facts }
change-summary = { $added } ergänzt, { $confirmed } bestätigt, { $contradicted } abweichend, { $refused } nicht übernommen.

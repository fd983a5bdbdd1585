## Reading a GSD

gsd-no-marker = { $path } ist keine PROFIBUS-GSD-Datei: Die Zeile „#Profibus_DP“ fehlt. Wählen Sie die .gsd-, .gse- oder .gsg-Datei des Herstellers, entpackt, falls sie in einem Archiv kam.
gsd-no-ident = { $path } hat keine Ident_Number, daher ist das beschriebene Gerät unbekannt. Die Datei ist vielleicht abgeschnitten: Holen Sie sie erneut vom Hersteller.
gsd-bad-ident = { $path }, Zeile { $line }: „{ $value }“ ergibt keine Identnummer von 0x0000 bis 0xFFFF.
description-warning = Zeile { $line }: { $message }
gsd-line-skipped = Nicht verstanden und ausgelassen: { $text }
gsd-section-skipped = Nicht verstanden und samt Abschnitt ausgelassen: { $text }
gsd-bad-bytes = Nicht verstanden, daher sind diese Anwenderparameter unbekannt: { $text }
gsd-no-definition = ExtUserPrmData { $id } fehlt oder ist unbrauchbar, daher sind diese Anwenderparameter unbekannt.
gsd-too-long = Dies braucht { $end } Bytes, wo Platz für { $limit } ist; daher sind diese Anwenderparameter unbekannt.
gsd-f-parameters = PROFIsafe-F-Parameter werden in der Sicherheits-SPS eingestellt, daher sind diese Anwenderparameter unbekannt.
gsd-no-texts = PrmText { $id } fehlt, daher haben diese Werte keine Texte.
gsd-defined-twice = ExtUserPrmData { $id } hat zwei verschiedene Definitionen. Keine davon wird verwendet.
gsd-no-end = Der hier beginnende Abschnitt hat keine End-Zeile.
gsd-no-beginning = Vor diesem EndModule steht keine Module-Zeile.
gsd-more-warnings = Weitere Warnungen sind ausgelassen.

## Showing a GSD

gsd-vendor = Hersteller
gsd-model = Modell
gsd-revision = Revision
gsd-ident = Identnummer
gsd-bit-rates = Bitraten (kbit/s)
gsd-user-parameters = Anwenderparameterbytes
gsd-module = Modul
gsd-configuration = Konfigurationsbytes
gsd-parameter = Parameter
gsd-type = Typ
gsd-default = Vorgabe
gsd-allowed = Erlaubte Werte
gsd-bytes-none = keine
gsd-bytes-unknown = unbekannt, siehe Warnungen

## The viewer

pick-description = GSDML, GSD oder EDS öffnen
gsd-title = PROFIBUS-GSD: { $name }
gsd-modules = Module ({ $count })
gsd-parameters = Parameter ({ $count })
gsd-warnings = Warnungen ({ $count })
gsd-line = Zeile
gsd-warning = Warnung
gsd-filter = Filter
gsd-empty = Diese Datei hat keine.
gsd-no-match = Nichts passt zum Filter.
gsd-use = Für Verbindungen nutzen
gsd-use-explained = Legt eine Kopie für PROFIBUS-Geräte mit dieser Identnummer ab. Sie ersetzt eine frühere Kopie für dieselbe Nummer.
gsd-installed = Für Verbindungen kopiert nach { $path }

## Reading an EDS

description-unknown = { $path } ist keine GSDML, GSD, EDS, DCF oder Registertabelle: Die Datei ist kein XML mit „ISO15745Profile“, hat keine Zeile „#Profibus_DP“, „[Device]“ oder „[DeviceInfo]“ und keine Spalten mit Parametern und Registern. Wählen Sie die Datei des Herstellers, entpackt, falls sie in einem Archiv kam.
eds-defined-twice = { $name } ist zweimal definiert. Die spätere Definition wird verwendet.
eds-no-semicolon = { $name } endet nicht mit einem Semikolon.
eds-open-string = Einem Text fehlt das schließende Anführungszeichen, daher wird sein Eintrag ausgelassen.
eds-no-type = { $id } hat keinen Datentyp und wird ausgelassen.
eds-no-access = { $id } gibt nicht an, ob es schreibbar ist, und gilt daher als nur lesbar.
eds-octal = { $text } beginnt mit einer Null und wird daher oktal gelesen: { $octal }.
eds-too-many = Nur die ersten { $limit } Parameter werden gelesen.
eds-code-page = Die Datei ist nicht in Unicode und wird als { $code_page } gelesen. Wenn Namen falsch aussehen, speichern Sie sie als UTF-8.
eds-named-as-command = { $id } „{ $name }“ gilt wegen seines Namens oder seiner Gruppe als Befehl und wird daher beim Rückspielen nicht geschrieben.
eds-entry-count = Anzahl der Einträge
eds-group-communication = Kommunikation
eds-group-receive = Empfangs-PDOs
eds-group-transmit = Sende-PDOs
eds-group-maker = Hersteller { $from }
eds-group-profile = Profil { $from }
eds-group-other = Sonstige

## Showing an EDS

eds-title = EDS: { $name }
eds-vendor-id = Hersteller-ID
eds-product-code = Produktcode
eds-network = Netzwerk
eds-node-id = Knoten-ID
eds-name = Name
eds-access = Zugriff
eds-access-setting = Einstellung
eds-access-info = nur lesbar
eds-access-measured = Messwert
eds-access-command = Befehl
eds-access-reset = Reset
eds-access-run = Fahrbefehl
eds-bit = Bit { $number } = { $text }
eds-configured = { $default }, eingestellt auf { $value }

## Importing an EDS

eds-import = Als Modell importieren
eds-import-explained = Fügt dieses Gerät den Modellen für Offline-Dateien und Verbindungen hinzu. Es ersetzt einen früheren Import desselben Produkts.
eds-import-needs-eds = { $path } ist eine GSD oder GSDML, die die Parameter eines Geräts nicht auflistet. Nur eine EDS, eine DCF oder eine Registertabelle lässt sich importieren.
new-model-offline = Offline-Gerät hinzufügen
new-model-connect = Hinzufügen und verbinden…
new-model-earlier-import = Geräte, die schon im Projekt sind, behalten den früheren Import, bis das Projekt neu geöffnet wird.
eds-imported = Importiert als Modell { $id }, mit { $count ->
        [one] 1 Parameter
       *[other] { $count } Parametern
    }.
eds-types-left-out = Domains, Bytefolgen und andere Werte, die weder Zahlen noch einfache Texte sind, fehlen im Modell: { $count }, beginnend mit { $id }.
eds-paths-left-out = Parameter, deren Pfad nicht aus Klasse, Instanz und Attribut besteht, werden nicht ins Modell übernommen: { $count }, beginnend mit { $id }.
eds-limits-dropped = { $id }: Die Grenzen { $min } … { $max } passen nicht zum Datentyp oder nicht zueinander. Was nicht passt, wird nicht ins Modell übernommen.
eds-default-dropped = { $id }: Die Vorgabe { $default } liegt außerhalb der Grenzen und wird nicht ins Modell übernommen.
eds-texts-dropped = { $id }: Texte für Werte oder Bits, die es nicht aufnehmen kann, werden nicht ins Modell übernommen.

## Reading a GSDML

gsdml-refused = { $path } kann nicht als GSDML gelesen werden: { $refusal }
gsdml-malformed = Das XML ist beschädigt ({ $cause }). Die Datei ist vielleicht abgeschnitten oder bearbeitet: Holen Sie sie erneut vom Hersteller.
gsdml-doctype = Die Datei hat einen DOCTYPE, den eine GSDML nicht braucht und der nie ausgewertet wird. Entfernen Sie ihn, oder holen Sie die Datei erneut vom Hersteller.
gsdml-too-many-nodes = Die Datei hat mehr als { $limit } XML-Knoten.
gsdml-too-deep = Die Elemente sind mehr als { $limit } Ebenen tief verschachtelt.
gsdml-too-many-attributes = Die Datei hat mehr als { $limit } Namensräume oder mehr als { $limit } Attribute in einem Tag.
gsdml-too-much-text = Die Datei verweist so oft auf ihre Texte, dass diese zum Anzeigen zu lang sind.
gsdml-no-identity = Die Datei hat keine PROFINET-DeviceIdentity. Vielleicht beschreibt sie ein Gerät für einen anderen Bus.
gsdml-bad-identity = Zeile { $line } ergibt keine VendorID und DeviceID von 0x0000 bis 0xFFFF.
gsdml-no-access-point = Die Datei hat kein brauchbares DeviceAccessPointItem.
gsdml-bad-number = { $name }="{ $value }" ist keine brauchbare Zahl, daher wird dieser Teil von { $element } ausgelassen.
gsdml-no-text = Die Hauptsprache hat keinen Text „{ $id }“, daher wird seine ID angezeigt.
gsdml-no-target = „{ $id }“ fehlt oder ist unbrauchbar, daher wird dieser Verweis ausgelassen.
gsdml-no-length = Die Länge dieses „{ $data_type }“ ist unbekannt, daher werden dieser und die folgenden Einträge ausgelassen.
gsdml-bit-outside = Bit { $at } liegt außerhalb seines Eintrags und wird ausgelassen.
gsdml-f-not-understood = Diese F-Parameter werden nicht alle verstanden und können daher weder geprüft noch verwendet werden.
gsdml-checksum-differs = { $kind } ist { $stated }, aber die Beschreibung ergibt { $computed }. Die Datei wurde vielleicht bearbeitet: Holen Sie sie erneut vom Hersteller.

## Showing a GSDML

gsdml-title = PROFINET-GSDML: { $name }
gsdml-info = Information
gsdml-ids = Hersteller- und Geräte-ID
gsdml-module = Modul, mit seinen Submodulen
gsdml-submodule = Submodul
gsdml-subslots = Subslots
gsdml-bytes = Bytes E / A
gsdml-order-number = Bestellnummer
gsdml-access-points = Zugangspunkte ({ $count })
gsdml-access-point = Zugangspunkt, mit passenden Modulen
gsdml-slots = Slots
gsdml-device-access = Gerätezugriff
gsdml-supported = unterstützt
gsdml-unsupported = nicht unterstützt
gsdml-items = E/A ({ $count })
gsdml-direction = Richtung
gsdml-input = Eingang
gsdml-output = Ausgang
gsdml-offset = Offset
gsdml-length = Bytes
gsdml-bit = Bit { $at }
gsdml-record = Datensatz
gsdml-diagnoses = Diagnosen ({ $count })
gsdml-error-type = Fehlertyp
gsdml-extended-type = Erweiterter Typ
gsdml-help = Hilfe
gsdml-f-parameters = F-Parameter ({ $count })
gsdml-checksums = Prüfsummen ({ $count })
gsdml-checksum = Prüfsumme
gsdml-stated = Angegeben
gsdml-computed = Berechnet
gsdml-result = Ergebnis
gsdml-right = stimmt
gsdml-wrong = FALSCH
gsdml-cannot-check = nicht prüfbar
gsdml-language = Sprache
gsdml-primary = primär
gsdml-use-explained = Legt eine Kopie für PROFINET-Geräte mit dieser Hersteller- und Geräte-ID ab. Sie ersetzt eine frühere Kopie für dieselben IDs.
gsdml-safety-submodule = Safety-Submodul
gsdml-fill = F-Parameter-Formular füllen
gsdml-fill-explained = Trägt die Vorgaben dieses Submoduls für SIL, Adressen, Watchdogzeit und F_iPar_CRC ins Register „Safety“ des gewählten Geräts ein. Nichts wird gesendet.
gsdml-choose-device = Wählen Sie zuerst eine PROFIsafe-Busschnittstelle im Gerätebaum, und öffnen Sie dann diese Datei erneut.
gsdml-not-filled = Eine Prüfsumme dieses Submoduls ist falsch, daher werden seine F-Parameter nicht verwendet.
gsdml-filled = Die F-Parameter im Register „Safety“ von { $name } enthalten jetzt die Vorgaben dieses Submoduls.
gsdml-filled-partly = Die F-Parameter von { $name } enthalten jetzt diese Vorgaben. Dieses Submodul verwendet andere Flags als das Formular, etwa eine CRC mit 4 Bytes; daher weicht sein F_Par_CRC von dem des Formulars ab.

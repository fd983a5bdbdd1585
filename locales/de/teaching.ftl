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

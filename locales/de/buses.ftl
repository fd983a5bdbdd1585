## Refusals

refused-address-or-password = Das Gerät hat diesen Parameter nicht, oder sein Passwort verbirgt ihn
refused-busy = Das Gerät ist beschäftigt
refused-damaged = Der Auftrag kam beschädigt beim Gerät an
refused-mapping = Die Prozessdatenbeschreibung ist ungültig
refused-no-inverter = Der Operator hat keine Verbindung zu seinem Umrichter
refused-no-ram = Dieses Gerät kann an diesem Bus nicht nur ins RAM schreiben. Schreiben Sie den Wert dauerhaft.
refused-no-right = Das Gerät gibt dieser Verbindung dafür kein Schreibrecht, oder nicht bei laufendem Motor
refused-not-now = Das Gerät kann das in seinem aktuellen Zustand nicht
refused-not-on-bus = Dieser Bus erreicht den Parameter nicht
refused-password = Die Passwortebene erlaubt es nicht
refused-running = Das Gerät lässt diese Änderung nur zu, wenn der Motor steht und kein Fahrbefehl ansteht
refused-service = Das Gerät bietet diesen Dienst nicht an
refused-set = Der Parameter hat diesen Satz nicht, oder der Satz ist gesperrt

## Telegrams

telegram-accepted = angenommen
modbus-read = lies { $count } ab { $first }
din-scaling = Normierung
din-place = { $address } in Sätzen { $sets }

## Masters

bus-busy = Adresse { $address } antwortet, bleibt aber mit dem Auftrag beschäftigt. Versuchen Sie es erneut, oder starten Sie das Gerät neu.
backup-unsteady = Dreimaliges Lesen ergab drei verschiedene Werte
bus-other-master = An diesem PROFIBUS-Strang ist ein anderer Master aktiv, daher wurde nichts gesendet. Trennen Sie zuerst die SPS, oder schalten Sie sie aus.
bus-not-started = Adresse { $address } geht nicht in den Datenaustausch. { $diagnosis }
bus-caution-profibus = Das Verbinden macht diesen Computer zum PROFIBUS-Master und sendet jedem Antrieb Ausgangsdaten mit dem Wert 0. Das kann einen laufenden Motor stoppen und überschreibt einen Parameter, der auf die Ausgangsdaten gelegt ist. Das Trennen kann die Busüberwachung eines Antriebs auslösen.

## PROFIBUS diagnosis

dp-present = vorhanden
dp-no-service = nicht im Datenaustausch
dp-parameter-fault = Das Gerät lehnt die Parameter ab; vielleicht fehlt seine GSD-Datei.
dp-configuration-fault = Das Gerät lehnt die Konfiguration ab; prüfen Sie den PPO-Typ oder die Module.
dp-not-supported = Das Gerät unterstützt eine angeforderte Funktion nicht.
dp-own-fault = Das Gerät meldet eine eigene Störung.
dp-static-diagnosis = Das Gerät hat zurzeit keine gültigen Daten.
dp-wants-parameters = Das Gerät wartet auf die Parameter eines Masters.
dp-not-ready = Das Gerät ist nicht bereit zum Datenaustausch.
dp-watchdog-on = Sein Watchdog ist eingeschaltet.
dp-frozen = Seine Eingänge sind eingefroren.
dp-synchronised = Seine Ausgänge warten auf einen Sync-Befehl.
dp-overflow = Das Gerät hat mehr Diagnosedaten, als Platz finden.
dp-locked = Master { $master } belegt das Gerät.
dp-extended = Gerätebezogene Diagnose: { $bytes }.
dp-ident = Identnummer { $ident }.
dp-configuration = Konfiguration: { $bytes }.
dp-described = GSD-Datei: { $model }.
dp-needs-gsd = Das Gerät nennt seine Konfiguration nicht. Öffnen Sie seine GSD-Datei, und wählen Sie „Für Verbindungen nutzen“.
dp-other-device = Es ist ein anderer Gerätetyp als der gewählte. { $diagnosis }
dp-no-channel = Der verwendete PPO-Typ hat keinen Parameterkanal. Wählen Sie am Bedienteil PPO 1 oder 2, und starten Sie den Antrieb neu.

## KEB

keb-device-type = Typ { $number }
keb-obstacle-mapping = Zum Steuern muss Sy.50 das erste Ausgangswort, Sy.52 eines der weiteren und Sy.51 das erste Eingangswort sein, und alle belegten Bytes müssen freigegeben sein. Siehe Register „Prozessdaten“.
keb-mapping-advice = Lassen Sie Sy.50 und Sy.51 an erster Stelle, um den Antrieb von hier zu steuern. Ein auf die Ausgangsdaten gelegter Parameter nimmt den Wert des Masters an; dieser ist 0, solange niemand steuert.
keb-check-source = Mit dieser Quelle folgt der Antrieb Sy.50 und Sy.52 vom Bus nicht.
keb-check-release = Bit 0 muss gesetzt sein, damit der Bus die Reglerfreigabe geben kann.
keb-check-no-cyclic-mode = Dem Umrichter fehlen die HSP5-Dienste 54 und 55, daher kann der zyklische Betrieb nicht starten.
keb-check-cycle = Der Zyklus muss ein Vielfaches von 1000 µs sein; empfohlen sind 1000 oder 2000.
keb-check-disabled = Belegte Bytes sind abgeschaltet, wie es bei jeder Änderung der Belegung geschieht.
keb-check-not-stored = Der Operator verwendet seine Standardbelegung statt dieser.

## Fuji

fuji-other-ppo = o30 wählt PPO { $ppo }, aber ein anderer Typ ist in Gebrauch. Starten Sie den Antrieb neu, und stellen Sie die SPS passend ein.
fuji-mapping-advice = PCD1 bis PCD4 folgen auf Steuerwort und Sollwert und brauchen PPO 2 oder 4. Ein auf die Ausgangsdaten gelegter Code nimmt den Wert des Masters an. Änderungen gelten nach einem Neustart.
fuji-awaits-restart = Die PCD-Zuordnungen wurden geändert, und die alten bleiben bis zu einem Neustart wirksam. Schalten Sie den Antrieb aus und ein, bevor Sie die Steuerung holen.
fuji-check-volatile = Über eine Verbindung geschriebene Werte gehen nur ins RAM und sind nach dem Ausschalten verloren.
fuji-check-protocol = Der RS-485-Port spricht Modbus nur mit y10 = 0.
fuji-check-break = Ein Verbindungsverlust wird ignoriert, und der Motor läuft weiter.
fuji-check-source = Der Antrieb nimmt nicht beides, Fahrbefehl und Sollwert, vom PROFIBUS.
fuji-check-address = Eine Adresse über 125 löst Er5 aus, solange die Schalter der Karte auf 00 stehen.
fuji-check-other-address = Der Antrieb ist als { $address } verbunden. Stehen die Schalter der Karte auf 00, würde er stattdessen diese Adresse annehmen.
fuji-check-no-pcd = Codes sind PCD-Wörtern zugeordnet, die PPO { $ppo } nicht hat.
fuji-check-no-pcv = PPO { $ppo } hat keinen Parameterkanal: Über PROFIBUS lässt sich kein Code lesen oder schreiben.
fuji-check-twice = { $other } schreibt denselben Wert, daher wird diese Zuordnung ignoriert.

## NORD

check-modbus-address = Adresse 2 ist mit Modbus nicht verwendbar.

## Process data

obstacle-setting = Mit { $name } = { $value } erhält der Antrieb seine Befehle von anderer Stelle.
obstacle-unread = { $name } ist nicht lesbar, daher ist nicht sicher, dass der Antrieb einen Stopp befolgen würde.
forbidden-in-control = { $name } bestimmt, was die Sollwerte bedeuten oder wie ein Stopp den Antrieb erreicht. Geben Sie vor dem Ändern die Steuerung ab.
control-no-position = Ein Sollwert ist eine Position, aber kein Istwert liefert die vollständige aktuelle Position; ein Start könnte die Welle daher an eine beliebige Stelle fahren. Legen Sie die Position auch auf einen Istwert.
notice-foreign-set = In diesem Parametersatz erhält der Antrieb seine Befehle von anderer Stelle und lässt sich daher nicht von hier fahren.
slot-frequency = Frequenz
slot-output-frequency = Ausgangsfrequenz
state-stopping = Bremst ab
control-fix-permanently = { $fix } setzen
title-link = Busverbindung
details-scaled = Der Antrieb zeigt diesen Rohwert als { $value } an.
only-when-stopped = Der Antrieb nimmt dies nur bei stehendem Motor an.
tab-mapping = Prozessdaten
mapping-unread = Die Belegung ist nicht bekannt: Ihre Parameter haben noch keine Werte.
mapping-outputs = Zum Antrieb
mapping-inputs = Vom Antrieb
mapping-word = { $side }, Wort { $word }
mapping-choose = Für { $name } wählen
mapping-remove = { $name } entfernen
mapping-add = Wert hinzufügen
mapping-add-to = Wert hinzufügen: { $side }
mapping-used = { $used } von { $words } Wörtern
mapping-free = Frei
mapping-32-bits = 32 Bit
mapping-unsuitable = { $name } lässt sich hier nicht zuordnen.
mapping-configuration = Konfigurationsbytes für die SPS: { $bytes }
mapping-changes = Änderungen, in Schreibreihenfolge
mapping-in-control = Geben Sie die Steuerung ab, bevor Sie die Belegung ändern.
mapping-write = Ins Gerät schreiben
mapping-apply = In Datei übernehmen
mapping-discard = Verwerfen

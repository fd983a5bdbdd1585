## Refusals

refused-address-or-password = The device has no such parameter, or its password hides it
refused-busy = The device is busy
refused-damaged = The request reached the device damaged
refused-mapping = The process data description is invalid
refused-no-inverter = The operator has no link to its inverter
refused-no-ram = This device has no RAM-only write on this bus. Write the value permanently.
refused-no-right = The device gives this link no right to write that, or not while the motor runs
refused-not-now = The device cannot do that in its present state
refused-not-on-bus = This bus does not reach that parameter
refused-password = The password level does not allow it
refused-running = The device lets this be changed only while the motor stands and no run command is on
refused-service = The device does not offer this service
refused-set = The parameter lacks that set, or it is locked

## Telegrams

telegram-accepted = accepted
modbus-read = read { $count } from { $first }
din-scaling = scaling
din-place = { $address } in sets { $sets }

## Masters

bus-busy = Address { $address } answers, but stays busy with the request. Try again, or restart the device.
backup-unsteady = Three readings gave three different values
bus-other-master = Another master is active on this PROFIBUS line, so nothing was sent. Disconnect the PLC or switch it off first.
bus-not-started = Address { $address } does not enter data exchange. { $diagnosis }
bus-caution-profibus = Connecting makes this computer the PROFIBUS master, and sends each drive outputs of 0. That can stop a running motor, and overwrites a parameter that is mapped to the outputs. Leaving may trip a drive's bus monitoring.

## PROFIBUS diagnosis

dp-present = present
dp-no-service = not in data exchange
dp-parameter-fault = It refuses the parameters; its GSD file may be missing.
dp-configuration-fault = It refuses the configuration; check the PPO type or the modules.
dp-not-supported = It does not support a requested function.
dp-own-fault = It reports a fault of its own.
dp-static-diagnosis = It has no valid data at present.
dp-wants-parameters = It waits for a master's parameters.
dp-not-ready = It is not ready for data exchange.
dp-watchdog-on = Its watchdog is on.
dp-frozen = Its inputs are frozen.
dp-synchronised = Its outputs wait for a sync command.
dp-overflow = It has more diagnosis than fits.
dp-locked = Master { $master } holds it.
dp-extended = Its own diagnosis: { $bytes }.
dp-ident = Ident number { $ident }.
dp-configuration = Configuration: { $bytes }.
dp-described = GSD file: { $model }.
dp-needs-gsd = It does not tell its configuration. Open its GSD file and choose "Use for connections".
dp-other-device = It is another kind of device than the one chosen. { $diagnosis }
dp-no-channel = The PPO type in use has no parameter channel. Choose PPO 1 or 2 on the keypad, and restart the drive.

## KEB

keb-device-type = type { $number }
keb-obstacle-mapping = Control needs Sy.50 as the first output word, Sy.52 among the others, and Sy.51 as the first input word, with all mapped bytes enabled. See the Process data tab.
keb-mapping-advice = Keep Sy.50 and Sy.51 first to control the drive from here. A parameter mapped to the outputs takes the master's value, which is 0 while nobody is in control.
keb-check-source = With this source the drive does not follow Sy.50 and Sy.52 from the bus.
keb-check-release = Bit 0 has to be set for the bus to give the control release.
keb-check-no-cyclic-mode = The inverter lacks HSP5 services 54 and 55, so the cyclic mode cannot start.
keb-check-cycle = The cycle has to be a multiple of 1000 µs; 1000 or 2000 is advised.
keb-check-disabled = Mapped bytes are switched off, as happens with each change to the mapping.
keb-check-not-stored = The operator uses its standard mapping instead of this one.

## Fuji

fuji-other-ppo = o30 chooses PPO { $ppo }, but another type is in use. Restart the drive, and set the PLC to match.
fuji-mapping-advice = PCD1 to PCD4 follow the control word and the setpoint, and need PPO 2 or 4. A code mapped to the outputs takes the master's value. Changes count after a restart.
fuji-awaits-restart = The PCD assignments have been changed, and the old ones stay in force until a restart. Switch the drive off and on before taking control.
fuji-check-volatile = Values written over a link go to RAM only, and are lost at power-off.
fuji-check-protocol = The RS-485 port speaks Modbus only with y10 = 0.
fuji-check-break = A lost link is ignored, and the motor runs on.
fuji-check-source = The drive does not take both run command and setpoint from PROFIBUS.
fuji-check-address = An address above 125 trips Er5 while the card's switches are at 00.
fuji-check-other-address = The drive is connected as { $address }. With the card's switches at 00 it would take this address instead.
fuji-check-no-pcd = Codes are assigned to PCD words, which PPO { $ppo } does not have.
fuji-check-no-pcv = PPO { $ppo } has no parameter channel: over PROFIBUS, no code can be read or written.
fuji-check-twice = { $other } writes the same value, so this assignment is ignored.

## NORD

check-modbus-address = Address 2 cannot be used with Modbus.

## Process data

obstacle-setting = With { $name } = { $value }, the drive takes its commands from elsewhere.
obstacle-unread = { $name } cannot be read, so it is not certain that the drive would obey a stop.
forbidden-in-control = { $name } decides what the setpoints mean, or how a stop reaches the drive. Release control before changing it.
control-no-position = A setpoint is a position, but no actual value tells the whole present position, so a start could move the shaft anywhere. Make the position an actual value too.
notice-foreign-set = In that parameter set the drive takes its commands from elsewhere, so it cannot be run from here.
slot-frequency = Frequency
slot-output-frequency = Output frequency
state-stopping = Ramping down
control-fix-permanently = Set { $fix }
title-link = Bus link
details-scaled = The drive shows this raw value as { $value }.
only-when-stopped = The drive accepts this only while the motor stands.
tab-mapping = Process data
mapping-unread = The mapping is not known: its parameters have no values yet.
mapping-outputs = To the drive
mapping-inputs = From the drive
mapping-word = { $side }, word { $word }
mapping-choose = Choose for { $name }
mapping-remove = Remove { $name }
mapping-add = Add a value
mapping-add-to = Add a value: { $side }
mapping-used = { $used } of { $words } words
mapping-free = Free
mapping-32-bits = 32 bits
mapping-unsuitable = { $name } cannot be mapped here.
mapping-configuration = Configuration bytes for the PLC: { $bytes }
mapping-changes = Changes, in the order of writing
mapping-in-control = Release control before changing the mapping.
mapping-write = Write to the device
mapping-apply = Put into the file
mapping-discard = Discard

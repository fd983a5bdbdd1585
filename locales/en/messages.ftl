## Files

file-unreadable = Cannot read { $path }: { $source }
file-unwritable = Cannot write { $path }: { $source }. A file that was there is unchanged. Check the folder, the write protection and the free space.
file-too-large = { $path } is larger than the limit of { $megabytes } MB for this kind of file.

## Ports

port-not-found = There is no port { $port }. Plug the adapter in and choose it from the port list.
port-busy = { $port } is in use by another program. Close that program (the maker's tool, a terminal, a second drivedesk) and try again.
port-permission = No permission to open { $port }. Add yourself to the port's group with “sudo usermod -aG dialout YOURNAME” (uucp on Arch), then log in again.
port-unreachable = Cannot reach { $port }: { $cause }. Check the address (tcp://host:port), the network, and that the device server is in raw TCP mode.
port-unusable = Cannot use { $port } as a serial port: { $cause }. Check the name and the baud rate.
port-lost = { $port } is gone. Plug the adapter in again.

## A device's refusals

refused-with-code = { $reason } (device error { $code })
refused-unknown-number = The device has no such parameter
refused-read-only = The device does not let this parameter be changed
refused-limits = The value is outside the device's limits
refused-index = The device has no such element or parameter set
refused-not-an-array = In this device the parameter is no array
refused-type = The device expects another data type
refused-only-zero = The device lets this parameter only be reset to 0
refused-description-fixed = The parameter's description cannot be changed
refused-no-description = The parameter has no description
refused-order = The device does not support this kind of request
refused-not-representable = The device's answer does not fit the telegram
refused-undocumented = The device refused for an undocumented reason

## Telegrams in the bus monitor

telegram-read = read { $subject }
telegram-count = count elements of { $subject }
telegram-write = write { $subject } = { $value }
telegram-ram = write { $subject } = { $value } (RAM)
telegram-elements = { $subject } has { $value } elements

## The catalogue, names and values

unknown-model = There is no model “{ $model }”. “drivedesk models” lists them.
catalog-syntax = The catalogue file { $file } is damaged at { $source }
catalog-include = The catalogue file { $file } includes “{ $include }”, which does not exist or is included twice.
catalog-invalid = In the catalogue file { $file }, “{ $field }” of { $entry } is missing or contradicts the rest of the entry.
raw-parameter = Not in the catalogue
name-unknown = “{ $name }” is not a parameter name of the { $model }.
name-no-element = { $count ->
    [one] “{ $name }”: this parameter is no array.
   *[other] “{ $name }”: the elements run from 1 to { $count }.
}
name-no-set = “{ $name }”: the parameter sets run from { $first } to { $last }.
name-no-sets = “{ $name }”: this parameter has no parameter sets.
assignment-syntax = “{ $text }” is not of the form NAME=VALUE.
number-invalid = “{ $text }” is not a number in this parameter's unit.
number-ambiguous = “{ $text }” is ambiguous: write { $small } or { $large }.
number-does-not-fit = “{ $text }” is not a whole number of { $bits } bits.
value-off-step = { $value } is not a multiple of the resolution, { $step }.
value-not-representable = The device's number format cannot hold { $value } exactly. Use fewer digits.
value-out-of-range = { $value } is outside the range { $range }.
value-not-in-list = { $value } is not in the list: { $list }.
value-not-in-unconfirmed-list = { $value } is not in the unconfirmed list. The device decides.
value-out-of-unconfirmed-range = { $value } is outside the unconfirmed range { $range }. The device decides.
value-raw-only = No source gives this parameter's step in { $unit }. Enter the raw whole number, without a unit.
value-no-address = “{ $text }” is not an address. An IP address is four numbers from 0 to 255, with dots between.
value-needs-element = This is an array. Name an element, as in { $id }[1].
value-read-only = This parameter is read-only.
station-name-long = A station name has at most { $max } characters.
station-name-character = A station name cannot hold “{ $character }”, only a to z, 0 to 9, hyphen and dot.
station-name-part = Each part of a station name, between its dots, has 1 to { $max } characters.
station-name-address = A station name cannot look like an IP address.
station-name-hyphen = No part of a station name can begin or end with a hyphen.
station-name-digit = A station name cannot begin with a digit.
station-name-port = A station name cannot begin with “port-” and three digits.

## Buses

bus-no-reply = No reply from address { $address }. Check the drive's supply, the cable (A and B may be swapped), the address and the baud rate.
bus-garbled = The replies from address { $address } are damaged. Check baud rate, parity and termination, and that no two devices share the address.
bus-not-carried-out = Address { $address } answers, but has not carried out the request. Check that no other master is on the line.
traffic-sent = sent
traffic-received = received
traffic-damaged = damaged
traffic-timed-out = no reply

## Project files, tables and recordings

encoding-guessed = The file does not state its encoding, and was read as { $encoding }. If its texts look wrong, save it as UTF-8.
project-damaged = { $path } is damaged at line { $line }, column { $column }: { $cause }
project-newer = { $path } has format { $format }, from a newer drivedesk. This one reads up to format { $supported }; please update it.
project-twice = “{ $name }” stands twice.
project-not-raw = “{ $name }” needs the drive's raw whole number, such as 250 for 2.50 s.
project-unknown-model = { $name } is of the unknown model “{ $model }”. It is not shown, but stays in the file.
project-unknown-values = { $count ->
    [one] { $name } has a value that this release cannot place ({ $first }). It stays in the file.
   *[other] { $name } has { $count } values that this release cannot place, such as { $first }. They stay in the file.
}
device-none = The file holds no device of a known model.
device-unknown = There is no device “{ $name }”. Choose one of: { $names }.
device-ambiguous = The file holds several devices. Choose one with --device: { $names }.
table-workbook = { $path } is an Excel workbook. Save it as CSV first.
table-no-header = { $path } has no header row with the columns “parameter” and “value”.
table-column-twice = { $path } has two columns named “{ $column }”.
table-no-model = { $path } has no “model” column. Add one or name the model: with --model, or in the window by importing into a device.
table-empty = { $path } has no rows below its header.
table-bad-rows = Nothing was imported from { $path }:
table-line = Line { $line }: { $problem }
table-more-problems = There are more.
table-surplus-cells = The row has more cells than the header. If a decimal comma has split a value, put it in quotes.
table-no-value = { $field } has no value, and was passed over.
table-no-unit = plain numbers
table-wrong-unit = { $field } is given in { $unit }, but counts in { $expected }.
table-contradiction = { $field } already has another value further up.
table-two-models = { $name } already has another model further up.
table-row-without-model = The row names no model.
paste-outside = “{ $text }” falls outside the editable cells.
recording-no-header = { $path } is no recording: it needs a header row with “time” and a column per signal, { $max } at most.
recording-bad-cell = { $path }, line { $line }: “{ $cell }” is not a number under a named column.
recording-out-of-order = { $path }, line { $line }: the time runs backwards. Sort the rows by time.
recording-empty = { $path } holds no samples.

## Drive states and process data

cancelled = Cancelled.
state-not-ready = Not ready
state-inhibited = Switch-on inhibited
state-ready = Ready
state-switched-on = Switched on
state-running = Running
state-quick-stop = Quick stop
state-fault-reaction = Fault reaction
state-fault = Fault
slot-position = Position
setpoint-out-of-range = “{ $text }” is beyond ±{ $limit }.
obstacle-source = The control word source P509 is { $source }: the drive obeys its bus interface, and ignores this connection.

## Checks

severity-error = Error
severity-warning = Warning
severity-hint = Hint
check-link-twice = Address { $address } on { $port } already belongs to { $other }.
check-source = With this control word source, the PLC cannot control the inverter through its interface.
check-setpoint-source = The setpoint does not follow the control word source, so the PLC's setpoint may be ignored.
check-errors-ignored = The inverter ignores every bus error, and runs on when the PLC is lost.
check-option-monitoring = The inverter does not watch its interface, and runs on when the system bus fails.
check-can-rate = The system bus works only at 250 kbit/s.
check-node = { $node } is not an inverter's address on the system bus (32, 34, 36, 38). It does no harm if DIP switches set the address.
check-node-twice = System bus address { $node } already belongs to { $other }. If DIP switches set the addresses, make P515 agree with them.
check-timeout-off = Monitoring is off: the motors run on when the PLC or the Ethernet cable is lost.
check-timeout-zero = The control word is not watched: the motors run on when the PLC goes to STOP.
check-no-name = There is no station name yet, so no PLC can find the interface.
check-twice = { $other } has the same.
check-mask = This is no usable subnet mask.
check-ip = { $ip } cannot be a device's address in this subnet.
check-gateway = The gateway { $gateway } is outside the subnet.

## PROFIsafe

safety-error = Error { $code }: { $text }
safety-needs-encoder = { $function } is on, but the encoder (P810) is off.
safety-too-fast = The { $function } limit of { $speed } rpm is too fast for the encoder input. With this ratio and resolution, { $highest } rpm is the highest allowed.
safety-range-reversed = The SSR minimum of { $min } rpm is above its maximum of { $max } rpm.
system-errors = The module has recorded { $count } of at most { $max } system errors. After that it stops for good.
f-address-invalid = The F address { $address } is not within 1 to 255.
f-address-differs = The module has F address { $address }, but F_Dest_Add is { $destination }.
f-source-invalid = F_Source_Add must be 1 to 65534.
f-watchdog-invalid = F_WD_Time must be 1 to 10000 ms. Which error a longer time raises is unconfirmed.
f-version-invalid = F_Par_Version must be V2 mode.
f-crc-wrong = F_Par_CRC is { $stated }, but the record gives { $computed }.
f-crc-length = F_CRC_Length must be 3 bytes.
f-ipar-missing = The record has no F_iPar_CRC, which this module needs. Which error that raises is unconfirmed.
f-ipar-differs = F_iPar_CRC is { $stated }, but the module's P840 is { $checksum }.
f-bit-request = Request { $function }
f-bit-switch-on = Switch { $output } on
f-bit-sls-selection = SLS selection, bit { $bit }
f-bit-acknowledge = Acknowledge channel passivation
f-bit-within = { $function } active and within its limit
f-bit-output = { $output } (by the manual, 1 = off)
f-bit-input = Input { $input } active
f-bit-ssm = SSM: speed within the limit
f-bit-reserved = Reserved
crc-value-missing = { $name } has no value, so there is no checksum.
recipe-bad-field = “{ $text }” is not a parameter with a width of 1 to 4 bytes, such as P803:2.
crc-confirmed = calculated, recipe confirmed
crc-unconfirmed = calculated, unconfirmed
search-confirmed = The recipe is confirmed by { $count } different samples.
search-candidate = A recipe fits all { $count } samples, but is not confirmed. That takes at least { $needed } different ones, with one to spare.
search-too-few = Different samples so far: { $count }. Finding and confirming a recipe takes at least { $needed }.
search-none = No recipe in the searched space reproduces all { $count } samples. Remove any that was mistyped, or read between an edit and its transfer.
samples-damaged = The checksum samples in { $path } cannot be read: { $cause }
samples-newer = they have format { $format }, from a newer drivedesk.

## Writing, backing up and restoring

storage-ram = RAM
storage-permanent = permanent
write-unchanged = Already had this value
write-confirmed = Written and read back
write-done = Accepted
write-differs = Written, but the device then held { $value }
write-uncertain = Sent, but not read back: it may or may not have been written
write-link-changed = Sent; the device then stopped answering, as it may after this change. Connect with the new setting to check it
write-not-written = Not written
forbidden-command = A command, not a setting.
forbidden-run = This parameter commands the drive, and could move the motor. Run it from the control panel, or with “drivedesk run”.
forbidden-keypad = No bus reaches this setting. Enter it at the keypad.
needs-power-cycle = Some of these values take effect only after the device is switched off and on.
needs-safety-transfer = The module keeps new i-parameters only after the safety transfer (Safety tab, or “drivedesk safety write”).
change-log-failed = The change log was not kept. { $error }
other-model = This is for model { $expected }, but the device is { $found }.
backup-nothing = The device answers, but gave no value at all. Check the model.
backup-summary = { $name }: { $values } values read; { $raw } parameters are not in the catalogue, and are kept raw.
backup-unread = { $name } could not be read: { $reason }
backup-absent = The device does not have: { $names }
skip-absent = The device does not have it, or did not give it.
skip-raw = Not in the catalogue; written only with the raw option.
skip-foreign = This release cannot place it.
step-raw = Raw: not in the catalogue, written on your request.
step-after = After { $first }, which overwrites it.
step-link = Last: the device may stop answering on this connection.
restore-firmware = The file is from firmware { $file }, but the device has { $device }. Parameters may differ in meaning.
restore-from-simulator = The file was backed up from a simulated device.
restore-incomplete = The file is not a complete backup. What it does not hold stays as the device has it.
restore-running = The motor is running. Stop it first: new settings take effect at once.
restore-done = Restored. Values written: { $count }. All settings of the file were read back equal.
restore-partial = Restored as planned. Values written: { $count }. Skipped settings still differ from the file.
restore-failed = Not fully restored. Values written: { $count }; others were refused or read back differently.
restore-interrupted = The restore ended early. Values written: { $count }. { $cause } Run it again to finish the job.

## The safety transfer

transfer-invalid = Nothing was written, because the module would refuse these settings:
    { $errors }
transfer-write-failed = Some values were not taken. Nothing is stored; a restart brings back the old settings.
    { $failures }
transfer-differs = The module holds other values for { $names }. Begin the transfer again.
transfer-checksum-refused = The module did not accept the checksum (error 5723), and has not stored the values. Restart it and begin again.
transfer-not-restarted = The module still reports 5722. Switch its supply off and on, then verify again.
transfer-module-error = The module reports the fatal error { $error }.

## Control and diagnosis

control-word = Control word
status-word = Status word
setpoint-n = Setpoint { $number }
actual-n = Actual value { $number }
control-no-motor = This device has no motor of its own. Choose an inverter.
control-no-watchdog = The drive's bus watchdog is off or cannot be read. If the cable or this computer fails, the motor keeps running.
notice-link-lost = The link was lost, so the run command was withdrawn. Nothing restarts by itself.
notice-fault = The drive has a fault. Remove its cause and acknowledge it, then start again.
notice-inhibited = The drive's switch-on inhibit is active. Check safe torque off, the mains, and any input that blocks the voltage.
notice-not-started = The drive did not follow the start, so it was withdrawn. Check that its control source is this connection.
notice-dropped-out = The drive switched itself off, so the run command was withdrawn. Check safe torque off and the mains.
notice-setpoints-changed = The setpoints have changed their meaning, so the motor was stopped and they were reset.
worker-failed = The connection ended after an internal error. Any motor under its control was sent a stop.
fault-unknown = Not in the catalogue; see the device's manual
fault-acknowledgeable = acknowledgeable
fault-fatal = fatal: needs a restart
fault-either = fatal or acknowledgeable

## The workspace

file-opened = Opened { $path }
file-saved = Saved { $path }
save-changed-elsewhere = { $path } has been changed by another program since it was opened, and was not overwritten. Use Save as, with another name.
save-as-table = { $path } has the name of a table. Save the project as a .ron file, or use Export CSV.
recovery-failed = Unsaved work is not protected against a crash. { $error }
no-counterpart = The file has no device that clearly belongs to { $name } ({ $model }). It holds: { $held }. Where several are of this model, the names must agree.
imported = Values imported: { $count }
written = { $count ->
    [one] 1 value written and read back
   *[other] { $count } values written and read back
}
device-online = online
job-scan = Searching { $port }
job-backup = backing up
job-survey = reading for the restore plan
job-restore = restoring
job-transfer = safety transfer
search-nothing = No device answers on { $port }. Check the drive's supply and the cable (A and B may be swapped), then try all addresses and baud rates.
search-unidentified = The device at address { $address } is not recognised. Choose its model.
search-not-one = Devices answer at { $addresses }, but not exactly one can be a { $model }. Enter its address.
backup-unconnected = Not connected.
backup-failed = No backup. { $error }
backup-replaced = Settings of the project that were replaced by the device's: { $count }. Undo brings them back.
channel-unconnected = { $name } is not connected, and records nothing.
model-guessed = { $name } is one of { $models }; the device does not say which. Correct it under Device > Properties.
restore-source = From the file's values for { $name }.
restore-source-backup = From the file's values for { $name }, backed up { $time }.
fault-unconfirmed = Unconfirmed: this text is not the maker's word.
project-empty = The file is empty.
transfer-verified = The module holds the safety parameters after its restart.
f-ipar-unchecked = F_iPar_CRC cannot be checked: the module's checksum for these settings is not known. A transfer gives it.
transfer-not-stored = Nothing shows that the module has stored these values. Begin the transfer again.
restore-unread = The backup could not read { $names }. The device keeps its own values there.
table-split-value = This may be the value { $value },{ $rest }, split by its decimal comma. Write it with a point, or change the text beside it.

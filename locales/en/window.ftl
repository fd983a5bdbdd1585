## Common words

window-failed = The window cannot be opened. It needs a display with OpenGL 2.0. In a virtual machine or over a remote desktop, switch 3D graphics on; on Windows, the opengl32.dll of Mesa beside the program also does. The commands of “drivedesk --help” need no window.
    ({ $cause })
ok = OK
cancel = Cancel
close = Close
copy = Copy
create = Create
remove = Remove
pause = Pause
nothing = None
between = Enter a number from { $min } to { $max }.
set-n = Set { $number }
column-unit = Unit
column-range = Range
column-old = Old value
column-new = New value
column-note = Note
column-read-back = Read back from the module
stop-all = ⏹ Stop (Esc)
no-emergency-stop = Stop and Esc send the drive a stop command. They are no emergency stop.

## Menus and toolbar

menu-file = File
menu-edit = Edit
menu-device = Device
menu-view = View
menu-help = Help
menu-report = Report
recent-files = Recent files
theme-system = As the system
theme-light = Light
theme-dark = Dark
action-new = New offline device…
action-save = Save
action-demo = Try the demo plant
action-close = Close project
action-quit = Quit
action-undo = Undo
action-redo = Redo
action-find = Find parameter
action-connect = Connect to a drive…
action-connect-device = Connect this device
action-edit-connection = Change port, or search again…
action-read = Read again from the device
action-write = Write to the device
action-write-ram = Write to RAM only
action-back-up = Back up into the project
action-back-up-quick = Quick backup (catalogue only)
action-back-up-all = Back up all devices
action-restore = Restore from the project…
action-compare = Compare…
action-copy-set = Copy parameter set…
action-properties = Properties…
action-remove-device = Remove from the project
action-change-log = Change log
action-look-up = Look up a fault…
action-about = About drivedesk
action-add-to-scope = Add to scope
tool-open = Open
tool-connect = Connect
tool-read = Read
tool-write = Write
tool-back-up = Back up
tool-restore = Restore
tool-compare = Compare
about = drivedesk { $version }, under the MIT or the Apache 2.0 licence.

    It has been tested against printed telegrams and its own simulator, not against real drives. It is no certified safety tool, and has no connection with any drive's maker.

## Start page

start-tagline = Set up, back up and watch frequency inverters.
start-demo = Simulated drives, with nothing to plug in.
start-connect-button = Connect to a drive
start-connect = Over a serial or CAN adapter, or a network.
start-new-button = New offline file
start-new = Prepare settings before the drive is there.
start-open-button = Open a file
start-open = A project or a CSV table. Dropping it here works too.

## Tree, heading and status bar

tree-files = In the file only
demo-line = Demo
disconnect = Disconnect
remove-connection = Remove the connection
connection-menu = Connection { $port }
presence-offline = Offline
presence-connecting = Connecting
presence-no-reply = No reply
presence-online = Online
tab-parameters = Parameters
tab-control = Control
tab-scope = Scope
tab-diagnostics = Diagnostics
tab-safety = Safety
scope-beside = Scope beside
at-address = address { $address }
with-firmware = firmware { $firmware }
stale-values = { $error } The values shown are the last ones read; drivedesk keeps trying.
wrong-model = The project says { $model }, but the device answers like { $found }. Values may mean something else. Check Device > Properties.
simulator = Simulator ⏷
simulator-fault = Give it a fault
simulator-power-cycle = Switch it off and on
simulator-replace = Replace it with a factory-new one
simulator-plugged-in = Adapter plugged in
simulator-noisy = Noisy cable
log = Log
problems = { $count ->
    [0] No problems
    [one] 1 problem
   *[other] { $count } problems
}
round-trip = round trip { $ms } ms
line-errors = { $count ->
    [one] 1 error
   *[other] { $count } errors
}
slow-adapter = Replies take much longer than their bytes need. An FTDI adapter is faster with its latency timer set to 1 ms.

## Files

pick-open = Open
pick-save-as = Save as
pick-import = Import values into this device
pick-restore = Restore from a file
pick-compare = Add a file
pick-recording = Open a recording
pick-table = Export CSV
pick-table-comma = Export CSV with decimal commas
pick-report-device-changed = This device, changed values
pick-report-device-all = This device, all values
pick-report-plant-changed = Whole plant, changed values
pick-report-plant-all = Whole plant, all values
pick-safety-report = Safety report
pick-picture = Export { $format }
pick-telegrams = Export
picker-or-type = Choose a file in the system's dialog, or type its path.
picker-type = This desktop offers no file dialog. Type the file's path.
picker-path = Path
picker-exists = This file exists.
picker-replace = Replace it
unnamed-project = Project
save-project = Save project
discard-changes = Discard
title-unsaved = Unsaved changes
unsaved-project = The project has changes that are not saved.
unsaved-pending = Some edits have not been written to their device, and will be lost.
title-leftovers = Recover unsaved work
leftover = drivedesk ended on { $time } with unsaved changes to { $name }.
leftover-recover = Recover
leftover-later = Ask next time
title-failure = That did not work
change-log-columns = Time, Device, Port, Address, Parameter, Old value, New value, Storage, Result

## Connecting and devices

connect-bus = Bus
connect-found-ports = Ports found
connect-refresh = Look for ports again
connect-port = Port
connect-port-hint = COM3, /dev/ttyUSB0 or tcp://host:port
connect-baud = Baud rate
connect-parity = Parity
connect-character = Characters
connect-data-bits = { $count } data bits
connect-data-bits-name = Data bits
connect-stop-bits = { $count ->
    [one] 1 stop bit
   *[other] { $count } stop bits
}
connect-stop-bits-name = Stop bits
connect-host = Host
connect-host-hint = IP address or name, with :PORT unless it is 502
connect-unit = Unit id
connect-all-bauds = Try others too
connect-address = Address
connect-address-hint = Empty to search all
connect-identify = Ask the device
connect-harmless = Connecting and reading never command a motor.
connect-search = Search and connect
parity-even = Even parity
parity-odd = Odd parity
parity-none = No parity
title-new-device = New offline device
title-properties = Device properties
device-name = Device name
new-device-note = It starts with the documented factory settings. Other values stay empty until you enter them, and a restore leaves those alone.
title-copy-set = Copy parameter set
copy-from = From
copy-to = To
copy-set-file = { $count ->
    [one] 1 value is
   *[other] { $count } values are
} copied in the file.
copy-set-device = { $count ->
    [one] 1 value is
   *[other] { $count } values are
} copied. What differs is pending until you write it.

## Writing, backing up, restoring, comparing

title-write = Write to { $name }
title-restore = Restore { $name }
title-restored = Result of the restore
title-backed-up = Backup
restore-explained = The device's present values are saved to a file first, and everything is read back at the end. New settings take effect at once, and can start the motor.
restore-raw = Also write the parameters that are not in the catalogue. Nothing is known about them; one may be a command.
restore-now = Restore now
restore-other-file = From another file…
compare-device = { $name } (device)
compare-file = { $name } (file)
compare-defaults = Factory defaults
compare-reading = A device is still being read, so the list is not complete yet.
compare-choose = Tick two or more to compare them.
compare-all = All ({ $count })
compare-copy = Copy the ticked values
compare-pending = The values are pending. Close this and write them to the device.

## The grid

all-groups = All groups
filter-all = All values
filter-changed = Changed from default
filter-pending = Pending
filter-differs = Differs from file
filter-favourites = Favourites
grid-search = Search parameters
grid-search-hint = Search number or name
grid-group = Group
grid-filter = Filter
grid-add-number = Add number…
grid-add-help = Type any parameter number and press Enter. One that the catalogue lacks is shown raw. Add @2 for a set, or [3] for an element.
grid-number = Parameter number
grid-add = Add { $name } as a raw parameter
grid-none = No parameter fits the search.
grid-none-filtered = No parameter passes this filter.
grid-show-all = Show all
grid-edit = Edit
grid-paste = Paste
grid-reset = Reset to default
grid-remove = Take out of the file
grid-favourite = Favourite
grid-no-default = Values without a known default were left as they are.
paste-failed = Nothing was pasted:
    { $problems }
layer-device = In the device
layer-device-help = Shows what the drive holds. Edits are pending until written.
layer-file = In the file
layer-file-help = Shows and edits the project's values, without touching the drive.
differ-from-file = { $count ->
    [one] 1 value differs from the file
   *[other] { $count } values differ from the file
}
pending-count = { $count ->
    [one] ✏ 1 edit is not written yet.
   *[other] ✏ { $count } edits are not written yet.
}
pending-discard = Discard pending
unstored-count = In RAM only, and gone after a power cycle: { $count }
unstored-store = Store permanently
cell-absent = not there
unit-raw = raw
editor-name = New value of { $name }
editor-other-number = The list is partial: type any other number.
comment-on = Comment on { $name }
details-raw = The catalogue does not know this number. It is shown and written as the device's raw whole number.
details-range = Range { $range }
details-step = Step { $step }
details-default = Default { $default }
details-alias = Also { $alias }
details-read-only = Read-only
details-command = Command
details-keypad = Keypad only
details-in-file = In the file: { $value }
details-pending = Pending. The device still has { $value }.
details-no-scale = Measured in { $unit }, but no source gives its step, so the raw number is shown.

## Control

control-offline = Connect the device to run its motor or follow its process data.
control-interface = An interface has no motor. This shows what it exchanges with the PLC for:
control-axis = Inverter
control-following = The panel follows what the PLC sends.
control-fix = Set { $fix } until power-off
control-watchdog = The drive's watchdog trips it after { $seconds } s without a control word.
control-accept-risk = I accept this risk
control-take = Take control
control-take-note = Taking control sends a stop at once. Make sure that nobody is near the machine.
control-start = ▶ Start
control-stop = ⏹ Stop
control-quick-stop = Quick stop
control-jog = Jog (hold)
control-forward = Forward
control-reverse = Reverse
control-set = Parameter set
control-acknowledge = Acknowledge
control-release = Release control
control-releasing = Stopping. Control ends when the motor stands.
setpoints = Setpoints
actual-values = Actual values
in-percent = { $title }, in percent
speed-slider = Speed
state-machine = State
present-state = State: { $name }
process-words = Control and status word

## Diagnostics

faults = Faults
bus-monitor = Bus monitor
past-faults = Past faults
faults-unread = Not read. Connect the device.
fault-alarm = PLC alarm { $alarm } ({ $hex })
title-look-up = Look up a fault
look-up-code = Fault code
look-up-hint = A code, a PLC alarm number or a word
look-up-none = Nothing in the catalogue fits. See the device's manual.
blink-code = Blinks of the FE lamp:
blink-help = The red FE lamp flashes three times quickly and pauses. Then it blinks the tens of the error, and then the ones.
blink-first = tens
blink-second = ones
monitor-offline = Connect the device to see its telegrams.
monitor-filter = Filter telegrams
monitor-filter-hint = Filter, such as #1 or P102
monitor-errors-only = Errors only
monitor-clear = Clear
monitor-counts = { $sent } sent · { $damaged } damaged · { $timeouts } unanswered

## Scope

scope-default-name = Set-up
scope-record = ⏺ Record
scope-end = End recording
scope-fit = Show all
scope-gestures = The wheel zooms, and dragging pans.
scope-cursors = Cursors
scope-add = Channels ⏷
scope-trigger = Trigger ⏷
scope-files = Files ⏷
scope-setups = Set-ups in this project
scope-name = Name of the set-up
scope-name-missing = A set-up needs a name.
scope-new = New set-up
scope-overlaid = All curves in one lane
scope-export-note = Exports hold what is in view.
scope-copy-path = Copy the path of the whole recording
scope-reference = Opened: { $name }
scope-offset = Shift (s)
scope-align = Move to the view's start
scope-not-on-disk = The recording goes on in memory only. { $problem }
scope-no-channels = Add signals under Channels, or right-click a parameter in the grid.
scope-not-started = Press Record.
scope-plot = Traces
scope-search = Search signals
scope-full = A set-up has at most { $max } channels.
scope-gone = { $name } (not found)
scope-remove = Remove { $name }
scope-rate = Rate
scope-min = Min
scope-max = Max
scope-mean = Mean
scope-span = B − A = { $seconds } s
scale-auto = Auto scale
scale-fixed = Fixed scale
scale-fix = Use a fixed scale
scale-from = from
scale-to = to
trigger-use = Use a trigger
trigger-channel = Channel
trigger-condition = Condition
trigger-rising = Rising edge
trigger-falling = Falling edge
trigger-above = Above
trigger-below = Below
trigger-inside = Inside a band
trigger-outside = Outside a band
trigger-pattern = Bit pattern
trigger-fault = On a fault
trigger-fault-help = Fires when this channel's drive trips.
trigger-level = Level
trigger-mask = Mask
trigger-bits = Bits
trigger-before = Before (s)
trigger-after = After (s)
trigger-repeat = Repeat
trigger-armed = Waiting for the trigger
trigger-fired = Triggered
trigger-again = Arm again

## Safety

safety-settings = Settings
safety-checksum = Checksum
safety-transfer = Transfer
safety-live = Live
safety-telegrams = F telegrams
safety-errors = Errors
safety-report-help = What the scope has in view is attached.
safety-functions = Motion functions
safety-functions-note = The four SLS levels share one switch. SSM is always on.
safety-on = On
safety-activation = Activation
safety-reaction = Reaction
safety-limit = Limit
safety-tolerance = Tolerance
safety-limits = Speed limits
safety-ceiling = The encoder input allows limits up to { $highest } rpm.
safety-encoder = Encoder
safety-io = Inputs, outputs and address
safety-differs = These are the project's settings. Values that differ in the module: { $count }. Use Transfer to send them.
safety-take-module = Take the module's values instead
copy-decimal = Copy decimal
copy-hex = Copy hex
checksum-offline = Connect the module to read it. It alone counts for the PLC.
checksum-other-values = This belongs to the module's settings, which differ from the project's.
recipe-polynomial = Polynomial
recipe-start = Start value
recipe-final-xor = Final XOR
recipe-reflected = Reflected
recipe-little-endian = Low byte first
recipe-swapped = Swap the result's bytes
recipe-fields = Fields in order, each with its width in bytes
recipe-use-default = Use the default guess
recipe-use-found = Use the recipe found
samples-real = Samples from real modules
samples-simulated = Samples from the simulator
samples-note = Each module that is read adds one, and the recipes are searched again. Vary many parameters between samples.
samples-simulated-note = The simulator's recipe is invented. These samples never count for real modules.
sample-typed = P840 from NORDCON
sample-add = Add for the project's settings
transfer-step-write = Check and write
transfer-step-confirm = Confirm and store
transfer-step-restart = Restart and verify
transfer-step-done = Enter in the F-host
transfer-explained = The project's i-parameters are written to the module and read back. Storing them in the next step turns the safe outputs off until the module is restarted.
transfer-no-errors = ✔ No parameter error found.
transfer-write = Write and read back
transfer-confirm = Compare each value with the machine's safety specification. The module's checksum for them is { $checksum }.
transfer-checked = I have checked these values
transfer-store = Store in the module
transfer-restart = The settings are stored, and the module shows error 5722. Switch its supply off and on (in the demo: Simulator menu), then verify.
transfer-verify = Verify
transfer-offline = The module has to be online.
transfer-take-checksum = Put it into the F-parameter form
transfer-again = Begin a new transfer
f-form = As set in the F-host
f-fixed = Fixed for this module: V2 mode, a 3-byte CRC2, F_Block_ID 1, no F_Check_iPar.
f-take-checksum = Take P840 ({ $checksum })
f-no-errors = ✔ No error found.
f-partly-checked = The module's F address or P840 is not known, so that part is not checked.
f-switches = F address on the DIP switches
f-switches-note = Switches 2 to 9 for address { $address }. That switch 2 counts 1 is unconfirmed: check P846 after a restart.
f-address-from-switches = The module reads { $address } from its switches.
f-address-from-parameter = The module's switches give 0, so P831 counts.
f-paste = Check a pasted record
f-paste-invalid = A record is 14 bytes in hex, or 10 without F_iPar_CRC.
f-take-pasted = Take it into the form
safety-live-offline = Connect the module to see its safe inputs, outputs and speed.
safety-signals = Requests, inputs and outputs
safety-speed-note = P847 lags, and cannot verify a safety function.
safety-to-scope = Record these in the scope
no-present-error = No present error.
f-host = Simulated F-host
f-host-note = Request SLS, then run FU1 faster than the limit.
f-host-level = SLS level
f-host-reintegrate = Reintegrate
f-host-wait = Possible in { $seconds } s, once the cause is gone.
telegram-from-module = Module to F-host
telegram-from-host = F-host to module
telegram-hint = 8 bytes in hex per telegram, one after another
telegram-first-number = First consecutive number
telegram-unknown = unknown
telegram-host-unconfirmed = CRC2 in this direction is unconfirmed: no capture of it was at hand.
telegram-invalid = Each telegram is 8 bytes in hex.
telegram-data = Safe data
telegram-control = Control byte
telegram-status = Status byte
crc2-valid = is right (number { $number })
crc2-invalid = is wrong
crc2-unproven = proves nothing alone (would fit number { $number })

## Language, scale, the guide

menu-language = Language
language-system = As the system
zoom-in = Larger
zoom-out = Smaller
zoom-reset = Normal size
no-cjk-font = No font for Japanese or Chinese is installed, so the window stays in English. On Debian and Ubuntu, install fonts-noto-cjk; on Windows, add the language in Settings. Then start the program again.
title-go-to = Go to parameter
tab-guide = Guide
guide-progress = Steps done: { $done } of { $total }. The checks tick off what they can see; the rest is yours to tick.
guide-tick = I have done this
guide-checked = checked
guide-no-value = Some of these have no value yet. Click one to enter it.
crashed = The program has failed, and has sent a stop to any motor that it controlled. Unsaved work is offered at the next start.
crash-log = What happened is in { $path }.
telegram-seed-unproven = Without the first number, a few telegrams can also fit a wrong F_Par_CRC.

## Shared by reports, the window and the command line

label-model = Model
label-firmware = Firmware
label-connection = Connection
label-behind = Behind interface
label-backed-up = Backed up
label-comment = Comment
label-module-checksum = Module's checksum (P840)
label-calculated = Calculated checksum
label-recipe = Recipe
label-record = Record
column-severity = Severity
column-number = Number
column-name = Name
column-value = Value
column-default = Default
column-finding = Finding
sil-none = No SIL
safety-disclaimer = drivedesk is not a certified safety tool and never acts as an F-host. Validate every safety function on the machine.

## Reports

report-made = Made { $time } with drivedesk { $version }
report-none = None.
report-never = Never; these values have not been verified by a backup
report-link = { $port }, address { $address }
report-simulated = These values come from a simulated device.
report-findings = Findings
report-all-values = All values
report-changed-values = Values changed from default
report-default-legend = Where no default is known (–), every value other than 0 counts as changed.
report-comments = Comments
report-safety-title = Safety report: { $name }
report-i-parameters = i-parameters and F address
report-checksums = Checksums
report-checksum-read = { $checksum }: as last read from the module. It belongs to the values above only if they have not been edited since.
report-checksum-unread = Not read from a module that holds these values. Do not enter a checksum in the F-host before it is.
report-f-parameters = F-parameters
report-proof-test = Proof test of single-channel outputs
report-proof-test-text = An output that is off cannot test itself. Switch each single-channel output on at least once per interval, unless normal operation does so. If the module then reports an error, replace it.
column-performance-level = Performance level
column-interval = Interval
interval-yearly = Once a year
interval-quarterly = Every 3 months
interval-daily = Every day
report-recordings = Recordings
sign-set-by = Set by: name, date, signature
sign-verified-by = Verified by: name, date, signature

## Plots

plot-time = Time (s)
plot-empty = There are no samples to plot.
plot-format = A picture's name must end in .svg or .png.
plot-failed = The picture could not be drawn: { $cause }

## Shared by the window and the command line

simulated = simulated
no-ports = No serial port found. Plug the adapter in.
no-differences = No differences.
no-findings = No findings.
no-speed-setpoint = None of the drive's bus setpoints has the speed function.
address-range = { $bus } addresses run from { $first } to { $last }.
reset-question = { $parameter } erases the settings of { $name }. Go on?
fix = Set { $fix }
plan-nothing = There is nothing to write.
plan-steps = To be written ({ $count })
plan-skipped = Skipped ({ $count })
restore-saved = The device's previous values are in { $path }
restore-results = What became of each value
restore-still-different = Different at the final reading: { $names }
label-state = State
label-bytes-fed = Bytes fed
label-never-varied = Never varied in the samples
present-faults = Present faults
crc-not-for-plc = NORD's method is not published. Do not enter this value in the PLC: use the module's own P840.
transfer-done = The module holds the settings. Enter { $checksum } as F_iPar_CRC in the F-host.
transfer-abandoned = Nothing was stored. A restart of the module brings back its old i-parameters. A changed F address (P831) stays.

## The command line

cli-error = error: { $failure }
cli-warning = warning: { $warning }
cli-no-such-file = “{ $name }” is neither a file nor a command. See “drivedesk --help”.
cli-no-window = This build has no window. See “drivedesk --help” for the commands.
cli-no-device = Name the device with --bus, --port and --address, with --project, or with --demo.
cli-unlinked = { $name } has no connection in the project. Use --bus, --port and --address.
cli-wrong-bus = { $model } cannot be reached over { $bus }. “drivedesk models” lists its buses.
cli-model-guessed = The device is one of { $models }; taking { $model }. Use --model to say which.
cli-other-model = { $path } holds no device of model { $model }.
cli-seconds = must be above 0 and at most 30 days
cli-encoding = unknown encoding; try utf-8, windows-1252, shift_jis or gbk
cli-exists = { $path } exists. Use --force to replace it.
cli-same-file = { $path } is the input file. Choose another name for the output.
cli-output-kind = Cannot write { $path }: a table's name must end in .csv.
cli-edit-table = Only a project can be edited. Convert the table to a .ron file first.
cli-choose-from = The file holds several devices. Choose one with --from.
cli-reset-unconfirmed = Nothing was written. A factory reset needs a yes, or --yes.
cli-nothing-backed-up = No device was backed up, and no file was written.
cli-kept-old = These devices were not backed up, and keep the project's old values:
cli-raw-hint = --raw also writes the parameters that are not in the catalogue.
cli-restore-question = Write this to { $name }? New settings can start its motor.
cli-no-watchdog = { $error } Turn it on, or pass --accept-no-watchdog.
cli-speed-unit = Give the speed a unit: { $speed }% or { $speed }Hz.
cli-running = Running { $name } at { $speed }. Ctrl+C stops it; that is no emergency stop.
cli-stopped = Stopped. Speed at the end of the run: { $reached }
cli-interrupted = Interrupted. The motor was sent its stop.
cli-stop-unconfirmed = The link was lost before the drive confirmed the stop. Make sure that the motor stands.
cli-gaps = The device did not always answer. The recording has gaps, written as NaN.
cli-not-safety = The { $model } has no i-parameters.
cli-store-question = These values were read back from the module. Store them?
cli-stored = Stored with checksum { $checksum }. Switch the module off and on (it shows 5722 until then), and run this command again with --verify.
cli-module-would-refuse = A NORD module would refuse this record. { $error }
cli-sim-needs-port = Windows has no pseudo-terminals. Name one end of a virtual port pair with --port.
cli-simulating = Simulating { $name }. Ctrl+C ends it.

## The bus monitor

column-direction = Direction
column-bytes = Bytes
column-meaning = Meaning
cli-project-name = { $path } is named like a project. Choose another name for the output.
cli-holds-others = { $path } holds other devices, which would be lost. Back up into it with --project, or replace it with --force.
cli-whole-project = --address, and --port in a project with several connections, need --device.
cli-table-drops = A table does not keep the F-parameters and the unknown values of { $name }.

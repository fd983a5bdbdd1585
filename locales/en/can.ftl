## Ports

can-missing = There is no CAN interface { $port }. "ip link" lists them; an SLCAN adapter goes by its serial port, such as /dev/ttyACM0.
can-down = The CAN interface { $port } is down. As an administrator, run "ip link set { $port } up type can bitrate 250000" with your bus's rate.
can-bus-off = { $port } has gone bus-off. Check the bit rate, the wiring and both 120 Ω resistors, then take the interface down and up again.
can-alone = No other node acknowledges frames on { $port }. Check the devices' supply, the cable and the bit rate. Take the interface down and up first: it keeps repeating its last frame.
can-garbled = The frames on { $port } are damaged, which mostly means a wrong bit rate. Also check both 120 Ω resistors.
can-rate = SLCAN adapters do not agree on a rate of { $rate } bit/s. They have 10, 20, 50, 100, 125, 250, 500 and 1000 kbit/s.
can-refused = The adapter refuses to send. It is bus-off, or no other node acknowledges: check the bit rate, the cable and the termination, then plug it in again.
can-silent = No reply from node { $address }, and no frame from any other. There is no other node, or the bit rate is wrong.
can-nothing = Nothing answers on { $port }. Either there is no other node at that address, or the bit rate is wrong. Also check the cable and both 120 Ω resistors.
bus-owned = Another master, such as a PLC, is in charge of node { $address }. It is left alone.
bus-duplicate-mac = Another node has MAC id { $address }, which drivedesk needs for itself.
bus-caution-devicenet = Connecting joins the network as MAC id 62, and takes each slave that has no master. A PLC cannot have that slave until you disconnect. No outputs are sent before you take control.
connect-listen-only = Listen only: send no frame, and follow the PDOs
cli-listen-only = Only CANopen can be listened to without sending.

## Refusals

refused-already = The device is in that state already
refused-no-data = The device has no value for it at present
refused-not-stored = The device could not store or fetch its data
refused-own-reason = The device refused for a reason of its maker's own
refused-resource = The device has no resources free for that
refused-transfer = The transfer broke down
refused-write-only = The parameter can only be written
write-not-stored = The values are written, but the device has not saved them: { $error }

## CANopen

sdo-segment = segment
canopen-booted = It has just started.
canopen-stopped = Its heartbeat says: stopped.
canopen-operational = Its heartbeat says: operational.
canopen-pre-operational = Its heartbeat says: pre-operational.
canopen-no-heartbeat = No heartbeat has been heard from it.
canopen-emergency = Emergency { $code } ({ $kind }), with { $bytes }.
canopen-emergency-over = Emergency over.
emergency-current = current
emergency-voltage = voltage
emergency-temperature = temperature
emergency-device = hardware or software
emergency-monitoring = monitoring or communication
emergency-external = external
emergency-other = other
canopen-listening = This connection only listens, so nothing can be asked or written.
canopen-no-pdo = No PDO of this drive is on the bus.

## DeviceNet

devicenet-duplicate-check = duplicate MAC id check
devicenet-poll = poll
devicenet-poll-response = poll response
devicenet-allocate = allocate
devicenet-release = release
devicenet-set = write { $bytes }
devicenet-minor-fault = It reports a minor fault.
devicenet-major-fault = It reports a major fault.
devicenet-explicit = We hold its explicit connection, and send no outputs.
devicenet-polled = We hold its explicit and its poll connection.

## Toyo

toyo-polled-only = The card gives this assembly only to a polling master. Take control to see it.
toyo-no-code = Assemblies 70 and 71 carry no protection code. Read it on the keypad, or set J-10 to 2 or more.
toyo-speed = Speed
toyo-speed-reference = Speed reference
toyo-torque-reference = Torque reference
toyo-input-functions = Input functions
toyo-date = Month and day
toyo-time = Hour and minute
toyo-register = PLC register { $number }
toyo-protections = Protections { $first } to { $last }
toyo-relays = Output functions
toyo-check-card = The inverter does not use the DeviceNet card.
toyo-check-reference = The speed reference from DeviceNet is ignored.
toyo-check-run = The run command does not come from DeviceNet.
toyo-check-no-plc = The speed reference is to come from the built-in PLC, which i-01 has switched off.
toyo-check-plc = The built-in PLC needs the extended assemblies: J-09 and J-10 of 2 or more.
toyo-check-plc-bits = With PLC-L on, the control bits only feed the PLC program, which has to run the motor.
toyo-check-unused = Without the built-in PLC, the last words of this assembly are not used.
toyo-check-date = Date and time need an output assembly of at least six words.
toyo-check-torque = The torque reference is to come from DeviceNet, but assemblies 20 and 21 have none.
toyo-check-scale = With this scale, the speed cannot go above 1024 rpm.
toyo-check-poles = A motor has an even number of poles.
title-leds = What the LEDs mean
combination-choice = Value { $number }
report-keypad = To set on the keypad
report-keypad-text = No bus reaches these settings.
column-done = Done

## Control

alert-other-master = Another master has begun to command the drive. It was sent a stop, and control has ended. The other master may start the motor.
bus-reconnected = The connection was lost, and the drive may have restarted with other settings. It was sent outputs of 0. Take control again.
canopen-torn-position = The position changes too fast to be read in two halves.
devicenet-length = The device sent { $found } bytes where { $expected } were expected

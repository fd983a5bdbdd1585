## Reading a GSD

gsd-no-marker = { $path } is not a PROFIBUS GSD file: it has no line "#Profibus_DP". Choose the maker's .gsd, .gse or .gsg file, unpacked if it came in an archive.
gsd-no-ident = { $path } has no Ident_Number, so the device it describes is unknown. The file may be cut off: get it from the maker again.
gsd-bad-ident = { $path }, line { $line }: "{ $value }" gives no ident number from 0x0000 to 0xFFFF.
description-warning = line { $line }: { $message }
gsd-line-skipped = Not understood, and left out: { $text }
gsd-section-skipped = Not understood, and left out with its section: { $text }
gsd-bad-bytes = Not understood, so these user parameters are unknown: { $text }
gsd-no-definition = ExtUserPrmData { $id } is missing or unusable, so these user parameters are unknown.
gsd-too-long = This needs { $end } bytes where there is room for { $limit }, so these user parameters are unknown.
gsd-f-parameters = PROFIsafe F-parameters are set in the safety PLC, so these user parameters are unknown.
gsd-no-texts = PrmText { $id } is missing, so these values have no texts.
gsd-defined-twice = ExtUserPrmData { $id } has two different definitions. Neither is used.
gsd-no-end = The section that begins here has no End line.
gsd-no-beginning = This EndModule has no Module line before it.
gsd-more-warnings = Further warnings are left out.

## Showing a GSD

gsd-vendor = Vendor
gsd-model = Model
gsd-revision = Revision
gsd-ident = Ident number
gsd-bit-rates = Bit rates (kbit/s)
gsd-user-parameters = User parameter bytes
gsd-module = Module
gsd-configuration = Configuration bytes
gsd-parameter = Parameter
gsd-type = Type
gsd-default = Default
gsd-allowed = Allowed values
gsd-bytes-none = none
gsd-bytes-unknown = unknown, see the warnings

## The viewer

pick-description = Open a GSDML, GSD or EDS
gsd-title = PROFIBUS GSD: { $name }
gsd-modules = Modules ({ $count })
gsd-parameters = Parameters ({ $count })
gsd-warnings = Warnings ({ $count })
gsd-line = Line
gsd-warning = Warning
gsd-filter = Filter
gsd-empty = This file has none.
gsd-no-match = Nothing matches the filter.
gsd-use = Use for connections
gsd-use-explained = Keeps a copy for PROFIBUS devices with this ident number. It replaces an earlier copy for the same number.
gsd-installed = Copied for connections to { $path }

## Reading an EDS

description-unknown = { $path } is not a GSDML, GSD, EDS, DCF or register table: it is no XML with an "ISO15745Profile", has no line "#Profibus_DP", "[Device]" or "[DeviceInfo]", and no columns of parameters and registers. Choose the maker's file, unpacked if it came in an archive.
eds-defined-twice = { $name } is defined twice. The later one is used.
eds-no-semicolon = { $name } does not end with a semicolon.
eds-open-string = A text has no closing quotation mark, so its entry is left out.
eds-no-type = { $id } has no data type, and is left out.
eds-no-access = { $id } does not say whether it can be written, so it counts as read-only.
eds-octal = { $text } begins with a zero, so it is read as octal: { $octal }.
eds-too-many = Only the first { $limit } parameters are read.
eds-code-page = The file is not Unicode, and is read as { $code_page }. If names look wrong, save it as UTF-8.
eds-named-as-command = { $id } "{ $name }" counts as a command because of its name or group, so a restore does not write it.
eds-entry-count = Number of entries
eds-group-communication = Communication
eds-group-receive = Receive PDOs
eds-group-transmit = Transmit PDOs
eds-group-maker = Maker { $from }
eds-group-profile = Profile { $from }
eds-group-other = Other

## Showing an EDS

eds-title = EDS: { $name }
eds-vendor-id = Vendor ID
eds-product-code = Product code
eds-network = Network
eds-node-id = Node ID
eds-name = Name
eds-access = Access
eds-access-setting = setting
eds-access-info = read-only
eds-access-measured = measured
eds-access-command = command
eds-access-reset = reset
eds-access-run = run command
eds-bit = bit { $number } = { $text }
eds-configured = { $default }, set to { $value }

## Importing an EDS

eds-import = Import as a model
eds-import-explained = Adds this device to the models for offline files and connections. It replaces an earlier import of the same product.
eds-import-needs-eds = { $path } is a GSD or GSDML, which does not list a device's parameters. Only an EDS, a DCF or a register table can be imported.
new-model-offline = Add an offline device
new-model-connect = Add and connect…
new-model-earlier-import = Devices already in the project keep the earlier import until the project is opened again.
eds-imported = Imported as model { $id }, with { $count ->
        [one] 1 parameter
       *[other] { $count } parameters
    }.
eds-types-left-out = Domains, octet strings and other values that are neither numbers nor plain texts are left out of the model: { $count }, beginning with { $id }.
eds-paths-left-out = Parameters whose path is not a class, an instance and an attribute are left out of the model: { $count }, beginning with { $id }.
eds-limits-dropped = { $id }: the limits { $min } … { $max } do not fit its data type or each other. The model leaves out what does not fit.
eds-default-dropped = { $id }: the default { $default } is outside its limits, and is left out of the model.
eds-texts-dropped = { $id }: texts for values or bits that it cannot hold are left out of the model.

## Reading a GSDML

gsdml-refused = { $path } cannot be read as a GSDML: { $refusal }
gsdml-malformed = its XML is damaged ({ $cause }). The file may be cut off or edited: get it from the maker again.
gsdml-doctype = it has a DOCTYPE, which a GSDML does not need and which is never followed. Remove it, or get the file from the maker again.
gsdml-too-many-nodes = it has more than { $limit } XML nodes.
gsdml-too-deep = its elements are nested more than { $limit } deep.
gsdml-too-many-attributes = it has more than { $limit } namespaces, or attributes in one tag.
gsdml-too-much-text = it refers to its texts so often that they are too long to show.
gsdml-no-identity = it has no PROFINET DeviceIdentity. It may describe a device for another bus.
gsdml-bad-identity = line { $line } gives no VendorID and DeviceID from 0x0000 to 0xFFFF.
gsdml-no-access-point = The file has no usable DeviceAccessPointItem.
gsdml-bad-number = { $name }="{ $value }" is not a usable number, so this part of { $element } is left out.
gsdml-no-text = The primary language has no text "{ $id }", so its ID is shown.
gsdml-no-target = "{ $id }" is missing or unusable, so this reference is left out.
gsdml-no-length = The length of this "{ $data_type }" is unknown, so it and the items after it are left out.
gsdml-bit-outside = Bit { $at } lies outside its item, and is left out.
gsdml-f-not-understood = These F-parameters are not all understood, so they cannot be checked or used.
gsdml-checksum-differs = { $kind } is { $stated }, but the description gives { $computed }. The file may have been edited: get it from the maker again.

## Showing a GSDML

gsdml-title = PROFINET GSDML: { $name }
gsdml-info = Information
gsdml-ids = Vendor and device ID
gsdml-module = Module, with its submodules
gsdml-submodule = Submodule
gsdml-subslots = Subslots
gsdml-bytes = Bytes in / out
gsdml-order-number = Order number
gsdml-access-points = Access points ({ $count })
gsdml-access-point = Access point, with the modules it takes
gsdml-slots = Slots
gsdml-device-access = Device access
gsdml-supported = supported
gsdml-unsupported = not supported
gsdml-items = I/O ({ $count })
gsdml-direction = Direction
gsdml-input = input
gsdml-output = output
gsdml-offset = Offset
gsdml-length = Bytes
gsdml-bit = bit { $at }
gsdml-record = Record
gsdml-diagnoses = Diagnoses ({ $count })
gsdml-error-type = Error type
gsdml-extended-type = Extended type
gsdml-help = Help
gsdml-f-parameters = F-parameters ({ $count })
gsdml-checksums = Checksums ({ $count })
gsdml-checksum = Checksum
gsdml-stated = Stated
gsdml-computed = Computed
gsdml-result = Result
gsdml-right = matches
gsdml-wrong = WRONG
gsdml-cannot-check = cannot check
gsdml-language = Language
gsdml-primary = primary
gsdml-use-explained = Keeps a copy for PROFINET devices with this vendor and device ID. It replaces an earlier copy for the same IDs.
gsdml-safety-submodule = Safety submodule
gsdml-fill = Fill the F-parameter form
gsdml-fill-explained = Puts this submodule's default SIL, addresses, watchdog time and F_iPar_CRC into the Safety tab of the chosen device. Nothing is sent.
gsdml-choose-device = Choose a PROFIsafe interface in the device tree first, then open this file again.
gsdml-not-filled = A checksum of this submodule is wrong, so its F-parameters are not used.
gsdml-filled = The F-parameters in the Safety tab of { $name } now hold this submodule's defaults.
gsdml-filled-partly = The F-parameters of { $name } now hold these defaults. This submodule uses other flags than the form, such as a 4-byte CRC, so its F_Par_CRC differs from the form's.

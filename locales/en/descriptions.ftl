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

pick-description = Open a PROFIBUS GSD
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

## How sure a fact is

fact-presence = name
fact-scale = step
fact-unit = unit
fact-limits = range
fact-default = default
fact-choices = value list
fact-type = data type
fact-access = setting or command
fact-shape = number of sets and elements
fact-separator = {", "}
source-keypad = keypad
source-manual = manual
standing-documented = Documented by the maker: { $facts }.
standing-recalled = Recalled by a language model, or from a related drive: { $facts }.
standing-taught = Yours ({ $source }, { $date }): { $facts }.
standing-users-file = From your own model file: { $facts }.
standing-unknown = Not known: { $facts }.
standing-legend = recalled
standing-legend-explained = Some facts of a marked row were recalled by a language model, or come from a related drive. Compare them with the keypad or the manual. Their limits only warn.
details-raw-value = Raw value { $raw }
report-recalled-legend = Name, step, range or default were recalled by a language model, or come from a related drive. Compare them with the keypad or the manual.

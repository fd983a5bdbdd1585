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
standing-word-documented = documented
standing-word-users = yours
standing-word-unknown = not known
value-out-of-taught-range = { $value } is outside the range that you gave, { $range }. The device decides.

## Teaching one parameter

teach-button = Confirm or correct…
teach-button-explained = Enter what the keypad or the manual says about this parameter.
teach-title = Confirm or correct { $id }
teach-explained = Tick what you have checked, and correct what is wrong. It then holds for every { $model } on this computer. No value in a drive or a file changes.
teach-name = Name
teach-keypad = The keypad shows
teach-keypad-raw = for { $field }, raw value { $raw }
teach-step = Step
teach-unit = Unit
teach-range = Range
teach-min = Lowest value
teach-max = Highest value
teach-default = Default
teach-list = Value list
teach-list-hint = One per line, such as 0 = Off
teach-is-setting = It is a setting and no command, so every restore may write it
teach-source = Checked against:
teach-case = This step depends on the drive, so yours holds only with { $case }.
teach-unit-needs-step = Here the unit is kept together with the step. Tick that too.
teach-now = Now
teach-then = Afterwards
teach-keep = Keep
teach-forget = Forget my entries for { $id }
teach-kept = Parameters taught: { $count }. They are kept in { $path }.
teach-forgotten = Your entries for { $id } are forgotten.
teach-bad-step = “{ $text }” is no step. A step is a number above 0, such as 0.1, 0.0125 or 10.
teach-bad-list-line = “{ $line }” needs a raw number of its own, then = and a name.
keypad-raw-zero = A raw value of 0 is 0 with any step. Set another value at the keypad, read the drive again, and come back.
keypad-other-sign = { $shown } and the raw value { $raw } have different signs. Try a value above 0.
keypad-inexact = { $shown } divided by { $raw } gives no exact step. The keypad may round, or show another set or element. Try a round value, or enter the step from the manual.
keypad-unusual = { $step } is an unusual step. The keypad may round: check it with a second value.

## Why a fact is not taken

objection-no-parameter = The model has no parameter with this number.
objection-reserved = This number is the drive's command word, setpoint or save command.
objection-text = It needs one line of text, with at most { $limit } characters.
objection-reversed = The lowest value is above the highest.
objection-beyond-type = { $value } does not fit the parameter's data type. Check the step.
objection-outside-range = { $value } is outside the documented range { $range }. If that is wrong, correct it too.
objection-depends-on-drive = Its step depends on the drive's mode or size. Only the step can be taught, at one drive, in the details pane.
objection-no-cases = Its step does not depend on the drive's mode or size.
objection-no-plain-step = Its raw value does not count equal steps, so the step stays as it is.
objection-no-whole-number = This can be taught only for a parameter that holds a whole number.
objection-step-unknown = Without a step, a figure in the unit gives no raw value. Add the step.
objection-type = The data type stays: it is documented, or the new one does not suit this drive.
objection-access = Access stays. A command or a read-only parameter never becomes a setting.

## Files of lessons

lessons-syntax = { $path } is no sound file of lessons, and is left out: { $source }
lessons-version = { $path } has format { $version }, which this release cannot read. Update drivedesk.
lessons-other-model = { $path } is about the model { $found }, not { $wanted }.
lessons-misplaced = { $path } is left out: there is no model { $model }, or the file is not named after it. Move it elsewhere, and import it from there.
lessons-fact-left-out = { $path }: { $id }, { $fact }, is left out. { $objection }
lessons-not-overwritten = Nothing was kept, so that your earlier entries are not lost. Mend or remove their file first. { $cause }
pick-lessons = Export what this model was taught

## Laying a file over a model

pick-extension = Teach this model from a file
extend-menu = Lay over a model…
extend-title = What { $file } changes in { $model }
extend-explained = It holds for all buses of this model. No value in a drive or a file changes.
extend-bad-rows = Bad rows ({ $count })
extend-mend-rows = Nothing can be kept while a row is bad. Mend the file, and choose it again.
extend-other-format = { $path } cannot be laid over a model. That takes a table, an EDS or a file of lessons.
extend-other-maker = This EDS is from { $vendor }, so it does not describe a { $model }.
extend-no-parameter = { $path } names { $id }, which a { $model } cannot have.
extend-nothing = { $path } says nothing about a parameter of { $model }.
extend-not-in-model = { $id } is no parameter number of { $model }.
extend-not-whole = { $text } names one element or set. A row holds for all of them: give the number alone.
extend-unit-without-step = The unit { $unit } takes the place of { $old }, so the row needs a step too.
extend-sheet-not-read = The sheet { $name } lists parameters too, and was not read.
extend-cli-preview-only = Nothing was kept. Add --import to keep it.
extend-cli-kept = Laid over { $id }, and kept in { $path }.
change-added = Added
change-confirmed = Confirmed
change-contradicted = Contradicted
change-not-taken = Not taken
change-fact = Fact
change-old = Old
change-old-standing = The old was
change-new = New
change-note = Note
change-now-reads = With it: { $facts }
change-summary = { $added } added, { $confirmed } confirmed, { $contradicted } contradicted, { $refused } not taken.

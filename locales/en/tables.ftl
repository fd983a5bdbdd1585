## Reading a register table

registers-bad-workbook = { $path } cannot be read as a workbook ({ $source }). If it has a password or is damaged, open it and save it again as xlsx or CSV.
registers-too-large = { $path } has a sheet of more than { $rows } rows or { $columns } columns. Save the registers alone in a smaller file.
registers-open-quote = { $path }, line { $line }: a quotation mark is never closed, so the rows below it cannot be read.
registers-no-rows = { $path } has no rows with parameters.
registers-no-sheet = There is no sheet "{ $name }". The file has: { $sheets }
registers-no-such-column = The table has no column with the title or letter "{ $title }".
registers-column-missing = { $path } has no column "{ $column }". A register table needs "parameter", "name" and "register".
registers-column-twice = Line { $line } has two columns titled "{ $title }". Rename one, or choose one by its letter.
registers-numbering-unclear = Do the registers in { $path } count from 0 (as on the wire), from 1, or from 40001? The drive's Modbus manual says which. A wrong answer reaches the wrong parameters.
registers-bad-rows = { $path } cannot be imported until these rows are mended or deleted:
registers-more-bad-rows = Further bad rows: { $count }.
registers-too-many-groups = The table has more than { $limit } groups. Leave out its column of groups, or merge them.
registers-group = Parameters
registers-access-unconfirmed = setting (unconfirmed)

## A bad row

registers-no-id = The row has no parameter id.
registers-id-forbidden = "{ $text }" cannot be a parameter id. An id has up to 64 characters, no space and none of [ @ = : /
registers-id-converted = A spreadsheet has turned the parameter id into a date or a number: "{ $text }". Format the column as text, and type the id again.
registers-id-twice = { $id } is already in line { $other_line }.
registers-cell-empty = { $id } has nothing in the column "{ $column }".
registers-bad-register = "{ $text }" is not one register number. Write it like 8193, 0x2001 or 2001h.
registers-outside = Counted from { $first }, the value at { $number } lies outside the registers that can be reached.
registers-wrong-span = The row's registers do not match its type. Registers for { $kind }: { $registers }.
registers-overlap = { $id } shares a register with { $other_id } in line { $other_line }.
registers-bad-area = "{ $text }" is no register area. Write holding, input or coil.
registers-wrong-area = The row's area does not match its register number or its type.
registers-bad-type = The type "{ $text }" is not known. Write u16, i16, u32, i32, u64, i64, f32, f64, bool, or text(16) for a text of 16 bytes.
registers-bad-access = The access "{ $text }" is not known. Write r, rw, rws, setting, command, reset or run.
registers-input-writable = An input register cannot be written, but the row's access says that it can.
registers-bad-number = "{ $text }" in the column "{ $column }" cannot be read as a number for this row.
registers-ambiguous = "{ $text }" in the column "{ $column }" may be a fraction or thousands. Write it without grouping, or with another number of decimals.
registers-other-unit = "{ $text }" in the column "{ $column }" is not in the row's unit, { $unit }.
registers-bad-step = The step { $step } is not supported. A step is 1, 0.1, 0.01 and so on. Give this row in raw numbers, with step 1 and no unit.
registers-off-step = { $number } in the column "{ $column }" is not a multiple of the step { $step }.
registers-beyond-type = { $number } in the column "{ $column }" does not fit the type { $kind } at this step.
registers-limits-reversed = The minimum { $min } is above the maximum { $max }.
registers-default-outside = The default { $default } is outside the row's limits.
registers-default-raw = The default { $default } is outside the row's limits. As a raw number it would mean { $scaled }: are the table's defaults raw numbers?

## Warnings

registers-and-further = { $message } Further cases: { $count }.
registers-columns-unused = These columns are not read: { $titles }.
registers-note-skipped = "{ $text }" has no register, and is passed over as a note.
registers-id-is-number = The workbook holds the id { $id } as a number, which drops zeros: 1.10 becomes 1.1. Check the ids, or format their column as text.
registers-no-access = The row's access is empty, so it is read-only and no restore writes it. If it is a setting, write rw there.
registers-no-access-column = The table has no column "access", so this row may be a setting or a command. It is backed up and can be set, but a restore writes it only on request.
registers-taken-as-writable = The row states no access, and is taken as writable. Before the first restore, make sure that no setting is a command.
registers-named-as-command = { $id } "{ $name }" is named like a control word, setpoint, reset or other command, so it is not backed up or restored. If it is a setting, give it the access "setting".
registers-figure-left-out = "{ $text }" in the column "{ $column }" is not a number that the model can hold, and is left out.
registers-step-unknown = "{ $text }" gives no step, so the value is shown raw, without limits or default.
registers-no-step = No step is given, so 1 on the wire is taken as 1 { $unit }. If the drive counts in tenths or hundredths, say so in a column "step".
registers-may-be-percent = The workbook holds { $text } in the column "{ $column }", which is read as { $text } %. If the cell shows a hundred times that, save the workbook as xlsx.
registers-id-taken = The model { $taken } is not from this file and stays as it is. This table's model is { $id }.

## The command line

registers-cli-first-register = { $error } Answer with --first-register 0, --first-register 1 or --first-register 40001.
registers-cli-name-column = { $error } Say where it is with --column { $column }=TITLE_OR_LETTER.
registers-cli-column = Write COLUMN=TITLE_OR_LETTER, where COLUMN is one of: { $columns }
registers-cli-which-sheet = Several sheets list registers: { $sheets }. Choose one with --sheet.
registers-cli-no-table = { $path } is not a register table, so the options for tables do not apply to it.
registers-cli-raw-defaults = If all the table's defaults are raw, use --raw-defaults.
registers-cli-writable = With --writable, rows without an access are settings.
registers-cli-writable-or-raw = "restore --raw" writes the unconfirmed settings. If none is a command, import with --writable, and every restore writes them.

## The window

pick-register-table = Import a Modbus register table
registers-title = Register table: { $name }
registers-model-name = Model name
registers-sheet = Sheet
registers-header = Header row
registers-columns = Which column of the file holds what? The first three are needed.
registers-role-parameter = Parameter id
registers-role-register = Register
registers-role-area = Register area
registers-role-type = Type
registers-role-step = Step
registers-role-min = Minimum
registers-role-max = Maximum
registers-role-group = Group
registers-role-help = Help text
registers-count-from = The register numbers count from
registers-numbering-advice = The drive's Modbus manual says which. A wrong answer reaches the wrong parameters.
registers-example-holding = { $id }: { $listed } is register { $number } on the wire.
registers-example-input = { $id }: { $listed } is input register { $number } on the wire.
registers-example-coil = { $id }: { $listed } is coil { $number } on the wire.
registers-low-word-first = Low word first in 32- and 64-bit values
registers-low-word-first-explained = A value of several registers has its low word in the first. The drive's Modbus manual gives the order.
registers-raw-defaults = Defaults are raw numbers
registers-raw-defaults-explained = The defaults are the numbers on the wire: 30 with a step of 0.1 s is 3.0 s.
registers-writable = Rows without an access are settings
registers-writable-explained = Every restore then writes them. Make sure first that none is a command.
registers-page-bad-rows = Bad rows ({ $count })
registers-page-file = As in the file
registers-problem = What is wrong
registers-choose-column = Choose the column that holds "{ $column }".
registers-choose-numbering = Choose where the register numbers start: 0, 1 or 40001.
registers-choose-name = Give the model a name.
registers-mend-rows = Nothing is imported while a row is bad. Check the choices above, or mend the file and read it again.
registers-read-again = Read the file again
registers-import-explained = Adds this table to the models for offline files and connections. It replaces an earlier import of the same sheet under the same name, unless you have edited that.
restore-unconfirmed = Also write the parameters that are not known to be settings. One may be a command, and start the motor.
restore-only-on-request = Nothing is written unless you tick the box below.
registers-check-settings = A restore writes every setting. Check that none of them is a command.
registers-cli-model-file = The model's file is { $path }

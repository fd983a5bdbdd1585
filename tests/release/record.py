#!/usr/bin/env python3
"""Runs the transcripts' commands, and writes what the program answers into the transcripts.

Usage: record.py PROGRAM [TRANSCRIPT...]

PROGRAM is the released program. README.md describes the format.
"""

import json
import os
import re
import select
import shutil
import socket
import subprocess
import sys
import tempfile
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from pathlib import Path
from typing import TypeAlias

Json: TypeAlias = None | bool | int | float | str | list["Json"] | dict[str, "Json"]

FOLDER = Path(__file__).resolve().parent
ANY = "{any}"
RECORDED_MARKS = ("?", "|", "=", ":", "+")
LINE_WIDTH = 110
# Times, pseudo-terminals and loopback ports differ from run to run.
CHANGING = re.compile(
    r"\d{4}-\d\d-\d\d[T _]\d\d[:-]\d\d([:-]\d\d)?(\.\d+)?([+-]\d\d:\d\d|Z)?"
    r"|/dev/(pts/|ttys)\d+"
    r"|127\.0\.0\.1:\d+"
)


def relay(listener: socket.socket, terminal: str) -> None:
    """Acts as a serial device server until the listener is shut down."""
    while True:
        try:
            client, _ = listener.accept()
        except OSError:
            return
        with client, open(os.open(terminal, os.O_RDWR | os.O_NOCTTY), "r+b", buffering=0) as line:
            while True:
                ready, _, _ = select.select([client.fileno(), line.fileno()], [], [])
                if line.fileno() in ready:
                    client.sendall(line.read(512))
                if client.fileno() in ready:
                    request = client.recv(512)
                    if not request:
                        break
                    line.write(request)


def json_lines(value: Json, indent: str = "") -> list[str]:
    """Breaks only the arrays and objects that do not fit a line."""
    whole = json.dumps(value, ensure_ascii=False)
    if len(whole) <= LINE_WIDTH or not isinstance(value, (list, dict)):
        return [indent + whole]
    if isinstance(value, list) and all(isinstance(item, int) for item in value):
        return [indent + whole]
    if isinstance(value, dict):
        members = [(json.dumps(key) + ": ", member) for key, member in value.items()]
    else:
        members = [("", member) for member in value]
    inner = indent + "  "
    lines = [indent + whole[0]]
    for label, member in members:
        part = json_lines(member, inner)
        part[0] = inner + label + part[0].lstrip()
        part[-1] += ","
        lines += part
    lines[-1] = lines[-1].removesuffix(",")
    return lines + [indent + whole[-1]]


def table_lines(value: Json) -> list[str] | None:
    """A long array of like objects, as their keys and a row for each."""
    if not isinstance(value, list) or len(value) < 8 or not isinstance(value[0], dict):
        return None
    keys = list(value[0])
    rows: list[Json] = [[*keys]]
    for item in value:
        if not isinstance(item, dict) or list(item) != keys:
            return None
        rows.append(list(item.values()))
    return [json.dumps(row, ensure_ascii=False, separators=(",", ":"))[1:-1] for row in rows]


def help_words(text: str) -> list[str]:
    """The commands, flags and flag values that a help page names."""
    words = re.findall(r"^ +(?:(-\w), )?(--[\w-]+)", text, re.MULTILINE)
    found = [word for pair in words for word in pair if word]
    for values in re.findall(r"\[possible values: ([^\]]+)\]", text):
        found += values.split(", ")
    for commands in re.findall(r"^Commands:\n(.*?)\n\n", text, re.MULTILINE | re.DOTALL):
        found += re.findall(r"^  (\w+)", commands, re.MULTILINE)
    return found


class Recorder:
    """Runs one transcript in a folder of its own."""

    def __init__(self, program: Path, stack: ExitStack) -> None:
        self.program = program
        self.stack = stack
        self.desk = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        self.environment = {**os.environ, "DRIVEDESK_HOME": str(self.desk)}
        self.ports: dict[str, str] = {}
        self.options: dict[str, str] = {}
        shutil.copytree(FOLDER / "input", self.desk / "input")
        (self.desk / "saved").mkdir()

    def step(self, line: str) -> list[str]:
        """Does what a line says, and returns the lines to be recorded below it."""
        verb, _, rest = line.partition(" ")
        match verb:
            case "$":
                return self.run(rest)
            case "&":
                self.serve(rest)
            case "~":
                name, _, value = rest.partition(" ")
                self.options[name] = value
            case "relay":
                self.start_relay()
            case "copy":
                source, target = rest.split()
                (self.desk / target).parent.mkdir(exist_ok=True)
                shutil.copy(self.desk / source, self.desk / target)
            case "save":
                for folder in (FOLDER, self.desk):
                    shutil.copy(self.desk / rest, folder / "saved")
            case "file":
                lines = self.text_lines((self.desk / rest).read_text(encoding="utf-8"))
                self.options = {}
                return lines
            case "holds":
                name, _, text = rest.partition(" ")
                if text.encode() not in (self.desk / name).read_bytes():
                    raise ValueError(f"Not true: {line}")
            case "#" | "":
                pass
            case _:
                raise ValueError(f"Unknown line: {line}")
        return []

    def arguments(self, line: str) -> list[str]:
        return [str(self.program), *line.format_map(self.ports).split()]

    def serve(self, line: str) -> None:
        server = subprocess.Popen(
            self.arguments(line),
            cwd=self.desk,
            env=self.environment,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            text=True,
        )
        self.stack.enter_context(server)
        self.stack.callback(server.kill)
        port = server.stdout.readline().strip() if server.stdout else ""
        if not port:
            raise ValueError(f"No port from: {line}")
        self.ports["port"] = port

    def start_relay(self) -> None:
        listener = self.stack.enter_context(socket.create_server(("127.0.0.1", 0)))
        self.stack.callback(listener.shutdown, socket.SHUT_RDWR)
        self.ports["relay"] = f"tcp://127.0.0.1:{listener.getsockname()[1]}"
        threading.Thread(target=relay, args=(listener, self.ports["port"]), daemon=True).start()

    def run(self, line: str) -> list[str]:
        result = subprocess.run(
            self.arguments(line),
            cwd=self.desk,
            env=self.environment,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
            check=False,
        )
        if result.returncode > 1:
            print(f"{result.returncode} from {line}: {result.stderr.strip()}", file=sys.stderr)
        lines = [f"? {result.returncode}"] + self.output_lines(line.split(), result.stdout)
        self.options = {}
        return lines

    def output_lines(self, words: list[str], output: str) -> list[str]:
        if "unpinned" in self.options or not output:
            return []
        if "--help" in words:
            return ["+ " + " ".join(help_words(output))]
        if "--json" not in words:
            return self.text_lines(output)
        document = self.masked_json(json.loads(output))
        if table := table_lines(document):
            return [": " + row for row in table]
        return ["= " + line for line in json_lines(document)]

    def text_lines(self, text: str) -> list[str]:
        lines = self.masked_text(text).splitlines()
        if "first" in self.options:
            lines = lines[: int(self.options["first"])]
        return [f"| {line}".rstrip() for line in lines]

    def masked_text(self, text: str) -> str:
        text = re.sub(re.escape(str(self.desk)) + r"\S*", ANY, text)
        if "hide" in self.options:
            text = re.sub(self.options["hide"], ANY, text)
        return CHANGING.sub(ANY, text)

    def masked_json(self, value: Json) -> Json:
        if isinstance(value, str):
            return self.masked_text(value)
        if isinstance(value, list):
            return [self.masked_json(item) for item in value]
        if isinstance(value, dict):
            masked = self.options.get("mask", "").split()
            return {key: ANY if key in masked else self.masked_json(value[key]) for key in value}
        return value


def record(program: Path, transcript: Path) -> None:
    lines: list[str] = []
    with ExitStack() as stack:
        recorder = Recorder(program, stack)
        for line in transcript.read_text(encoding="utf-8").splitlines():
            if not line.startswith(RECORDED_MARKS):
                lines += [line, *recorder.step(line)]
    transcript.write_text("\n".join(lines) + "\n", encoding="utf-8")


def main() -> None:
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    program = Path(sys.argv[1]).resolve()
    transcripts = [Path(name) for name in sys.argv[2:]] or sorted(FOLDER.glob("transcripts/*.txt"))
    with ThreadPoolExecutor(max_workers=6) as pool:
        for job in [pool.submit(record, program, transcript) for transcript in transcripts]:
            job.result()


if __name__ == "__main__":
    main()

"""A null-modem cable made of two pseudo-terminals."""

import os
import threading
import tty


def _relay(source: int, sink: int) -> None:
    while True:
        os.write(sink, os.read(source, 512))


def cable() -> tuple[str, str]:
    """Returns the paths of its two ends."""
    (first, first_end), (second, second_end) = os.openpty(), os.openpty()
    for end in first_end, second_end:
        tty.setraw(end)
    for source, sink in (first, second), (second, first):
        threading.Thread(target=_relay, args=(source, sink), daemon=True).start()
    return os.ttyname(first_end), os.ttyname(second_end)

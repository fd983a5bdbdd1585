"""A pymodbus server in any framing. Prints the port to connect to.

    modbus_devices.py rtu|ascii|tcp UNIT DEVICE.json

DEVICE.json has "holding", "inputs" and "coils", each by address, and may have "identity" (vendor,
product, revision), "save" (a register, and its bit that saves and clears itself) and "effect" (a
register, a value written to it, and the holding registers that then change). After each
write the server puts DEVICE.json.state beside it, with "writes", "holding" and "saved".
"""

import asyncio
import json
import logging
import os
import sys
from pathlib import Path
from typing import Any

from pymodbus import FramerType, ModbusDeviceIdentification
from pymodbus.server import ModbusSerialServer, ModbusTcpServer
from pymodbus.simulator import DataType, SimData, SimDevice

from terminals import cable

FRAMERS = {"rtu": FramerType.RTU, "ascii": FramerType.ASCII, "tcp": FramerType.SOCKET}
WRITE_COIL = 5

# It would report each unit id that a search tries.
logging.disable(logging.ERROR)

framing, unit, path = sys.argv[1], int(sys.argv[2]), Path(sys.argv[3])
device: dict[str, Any] = json.loads(path.read_text())
state: dict[str, Any] = {"writes": [], "holding": dict(device["holding"]), "saved": None}


async def note_write(
    function: int, start: int, address: int, _count: int, held: list[int], values: Any
) -> None:
    if values is None:
        return
    state["writes"].append([function, address, [int(value) for value in values]])
    register, bit = device.get("save", (None, 0))
    if address == register and values[0] >> bit & 1:
        values[0] &= ~(1 << bit)
        state["saved"] = dict(state["holding"])
    register, cause, changes = device.get("effect", (None, 0, {}))
    if address == register and values[0] == cause:
        for at, word in changes.items():
            held[int(at) - start] = word
    if function != WRITE_COIL:
        for offset, value in enumerate(values):
            state["holding"][str(address + offset)] = value
    draft = path.with_suffix(".draft")
    draft.write_text(json.dumps(state))
    os.replace(draft, f"{path}.state")


def registers(name: str) -> list[SimData]:
    words = device.get(name) or {"65535": 0}
    return [SimData(int(at), values=word, datatype=DataType.REGISTERS) for at, word in words.items()]


def coils() -> list[SimData]:
    bits = [bool(device.get("coils", {}).get(str(at))) for at in range(128)]
    return [SimData(0, values=bits, datatype=DataType.BITS)]


async def serve() -> None:
    tables = (coils(), coils(), registers("holding"), registers("inputs"))
    context = SimDevice(id=unit, simdata=tables, action=note_write)
    names = zip(("VendorName", "ProductCode", "MajorMinorRevision"), device.get("identity", ()))
    options = {"framer": FRAMERS[framing], "identity": ModbusDeviceIdentification(info_name=dict(names))}
    if framing == "tcp":
        server = ModbusTcpServer(context, address=("127.0.0.1", 0), **options)
        await server.serve_forever(background=True)
        port = "127.0.0.1:%d" % server.transport.sockets[0].getsockname()[1]
    else:
        near_end, port = cable()
        server = ModbusSerialServer(context, port=near_end, baudrate=19200, **options)
        await server.serve_forever(background=True)
    print(port, flush=True)
    await asyncio.Event().wait()


asyncio.run(serve())

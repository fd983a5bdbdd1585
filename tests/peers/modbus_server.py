"""A pymodbus server with a few of a FRENIC-Mini's registers. Prints the port to connect to."""

import asyncio

from pymodbus.server import ModbusSerialServer
from pymodbus.simulator import DataType, SimData, SimDevice

from terminals import cable

# F03, F07, F08, F18, M23 and M25; the rest of group F is 0.
REGISTERS: dict[int, int] = dict.fromkeys(range(52), 0) | {
    0x0003: 600, 0x0007: 0x04C8, 0x0008: 600, 0x0012: 0xDEA6, 0x0817: 0x5513, 0x0819: 1300,
}


async def serve() -> None:
    own, other = cable()
    data = [SimData(at, values=word, datatype=DataType.REGISTERS) for at, word in REGISTERS.items()]
    server = ModbusSerialServer(SimDevice(id=5, simdata=data), port=own, baudrate=19200)
    await server.serve_forever(background=True)
    print(other, flush=True)
    await asyncio.Event().wait()


asyncio.run(serve())

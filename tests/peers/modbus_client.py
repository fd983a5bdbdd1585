"""A pymodbus client that identifies a simulated Altivar 12, writes ACC and reads it back.

    modbus_client.py rtu|ascii|tcp PORT UNIT
"""

import json
import sys

from pymodbus import FramerType
from pymodbus.client import ModbusSerialClient, ModbusTcpClient

framing, port, unit = sys.argv[1], sys.argv[2], int(sys.argv[3])
if framing == "tcp":
    host, number = port.split(":")
    client = ModbusTcpClient(host, port=int(number))
else:
    client = ModbusSerialClient(port, framer=FramerType[framing.upper()])
client.connect()
identity = client.read_device_information(device_id=unit).information
client.write_register(9001, 13, device_id=unit)
print(json.dumps({
    "identity": [identity[number].decode() for number in range(2)],
    "ramps": client.read_holding_registers(9001, count=2, device_id=unit).registers,
    "exception": client.read_holding_registers(1, device_id=unit).exception_code,
}))

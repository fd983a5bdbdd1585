"""Reads registers one by one, and prints the seconds that took. Usage: PORT REGISTER..."""

import sys
import time

from pymodbus.client import ModbusSerialClient


def main(port: str, registers: list[int]) -> None:
    client = ModbusSerialClient(port, baudrate=19200, stopbits=2)
    client.connect()
    start = time.perf_counter()
    for register in registers:
        if client.read_holding_registers(register, count=1, device_id=1).isError():
            sys.exit(f"register {register} was refused")
    print(time.perf_counter() - start)


if __name__ == "__main__":
    main(sys.argv[1], [int(register) for register in sys.argv[2:]])

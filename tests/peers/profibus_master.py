"""Starts a slave with pyprofibus, sends each output for a while, and prints the last input.

Usage: profibus_master.py PORT ADDRESS IDENT CONFIGURATION OUTPUTS...   (all but the address in hex)
"""

import sys
import time

from pyprofibus.dp import DpCfgDataElement
from pyprofibus.dp_master import DPM1, DpSlaveDesc
from pyprofibus.phy_serial import CpPhySerial

EXCHANGES: int = 20


def main(port: str, address: str, ident: str, configuration: str, *outputs: str) -> None:
    phy = CpPhySerial(port)
    phy.setConfig(baudrate=19200)
    master, slave = DPM1(phy, masterAddr=2), DpSlaveDesc()
    slave.slaveAddr = slave.setPrmTelegram.da = slave.chkCfgTelegram.da = int(address)
    slave.identNumber = slave.setPrmTelegram.identNumber = int(ident, 16)
    slave.inputSize = slave.outputSize = len(bytes.fromhex(outputs[0]))
    slave.setCfgDataElements([DpCfgDataElement(byte) for byte in bytes.fromhex(configuration)])
    slave.setWatchdog(2000)
    master.addSlave(slave)
    master.initialize()

    deadline = time.monotonic() + 30
    for output in outputs:
        inputs: list[bytearray] = []
        while len(inputs) < EXCHANGES:
            if time.monotonic() > deadline:
                sys.exit("The slave did not enter data exchange.")
            slave.setMasterOutData(bytearray.fromhex(output))
            if master.run() and (data := slave.getMasterInData()) is not None:
                inputs.append(data)
                time.sleep(0.005)
        print(inputs[-1].hex().upper())


main(*sys.argv[1:])

"""Reads P102 of node 32 again and again, and prints the seconds that took. Usage: PORT COUNT"""

import sys
import time

import canopen


def main(port: str, count: int) -> None:
    network = canopen.Network()
    network.connect(interface="slcan", channel=port, bitrate=250000, sleep_after_open=0)
    node = network.add_node(canopen.RemoteNode(32, canopen.ObjectDictionary()))
    node.sdo.upload(0x2066, 1)
    start = time.perf_counter()
    for _ in range(count):
        node.sdo.upload(0x2066, 1)
    print(time.perf_counter() - start)
    network.disconnect()


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]))

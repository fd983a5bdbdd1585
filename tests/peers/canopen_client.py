"""Talks to a simulated NORD inverter, node 32, with python-canopen, and prints what it gets."""

import sys
import time

import canopen


def main(port: str) -> None:
    network = canopen.Network()
    network.connect(interface="slcan", channel=port, bitrate=250000, sleep_after_open=0)
    node = network.add_node(canopen.RemoteNode(32, canopen.ObjectDictionary()))
    node.sdo.RESPONSE_TIMEOUT = 10

    print(node.sdo.upload(0x1008, 0).decode())
    node.sdo.download(0x2066, 2, bytes([0x67, 0]))
    node.sdo.download(0x21FD, 0, bytes([3, 0]), force_segment=True)
    print(node.sdo.upload(0x2066, 2).hex())
    try:
        node.sdo.upload(0x2066, 5)
    except canopen.SdoAbortedError as error:
        print(f"{error.code:08X}")

    inputs: list[str] = []
    network.subscribe(0x1A0, lambda _id, data, _time: inputs.append(data.hex()))
    node.nmt.send_command(0x01)
    for _ in range(200):
        network.send_message(0x220, bytes([0x7E, 0x04, 0, 0]))
        time.sleep(0.05)
        if "310b0000" in inputs:
            break
    print(inputs[-1])
    while node.nmt.wait_for_heartbeat() != "OPERATIONAL":
        pass
    network.disconnect()


main(sys.argv[1])

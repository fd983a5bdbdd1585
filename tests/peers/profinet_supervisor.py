"""Finds, names and reads a simulated interface with profinet-py, and prints what it gets."""

import sys

from profinet import dcp, rpc, util


def main(interface: str) -> None:
    socket, own = util.ethernet_socket(interface), util.get_mac(interface)
    xid = dcp.send_discover(socket, own)
    [mac] = dcp.read_response(socket, own, timeout_sec=10, once=True, expected_xid=xid)
    dcp.set_param(socket, own, mac.hex(":"), "name", "named-by-a-peer", permanent=True)
    device = rpc.get_station_info(socket, own, "named-by-a-peer")
    print(device.name, device.ip, hex(device.vendor_id))

    connection = rpc.RPCCon(device)
    connection.connect(own)
    print(connection.read_im0(slot=0, subslot=1).order_id.decode().strip())
    connection.write(0, 2, 1, 101, bytes.fromhex("144E010000000000"))
    print(connection.read(0, 2, 1, 101).payload.hex())
    connection.close()


if __name__ == "__main__":
    main(sys.argv[1])

"""A python-canopen node 32 with the objects of an EDS. Prints the SLCAN port to connect to."""

import sys
import threading

import canopen

from terminals import cable

own, other = cable()
network = canopen.Network()
network.connect(interface="slcan", channel=own, bitrate=250000, sleep_after_open=0)
node = network.add_node(canopen.LocalNode(32, sys.argv[1]))
node.sdo[0x1008].raw = "A name in several segments"
print(other, flush=True)
threading.Event().wait()

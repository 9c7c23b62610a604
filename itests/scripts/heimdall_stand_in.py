"""A stand-in for the KrakenSDR's firmware, after its iq_server.c and hw_controller.py. One carrier sends from 60°.

usage: heimdall_stand_in.py PORT      the control port is the next one
Like the firmware it serves one client, sends header and payload in two calls, and dies of SIGPIPE.
"""
import cmath
import math
import queue
import random
import signal
import socket
import struct
import sys
import threading
import time

CHANNELS, SAMPLES, RATE_HZ = 5, 8192, 40_960
receiver = {"carrier": 700_000_000, "gains": [0] * CHANNELS}
# While nobody takes the two buffers, newer frames are dropped.
buffers = queue.Queue(2)


def payload():
    dice = random.Random(1)
    values = (cmath.exp(1j * (0.3 * n + math.pi * channel * 0.5)) + complex(dice.gauss(0, 0.1), dice.gauss(0, 0.1))
              for channel in range(CHANNELS) for n in range(SAMPLES))
    return b"".join(struct.pack("<ff", value.real, value.imag) for value in values)


def header(index):
    return struct.pack(
        "II16sIIIQQQIQIIQIII32IIIII192II", 0x2BF7B95A, 0, b"kraken5", 0, CHANNELS, 0, receiver["carrier"], RATE_HZ, RATE_HZ,
        SAMPLES, int(time.time() * 1000), index, index, 0, 3, 32, 0, *receiver["gains"], *[0] * (32 - CHANNELS), 1, 1, 6, 0,
        *[0] * 192, 7)


def acquire():
    for index in range(2**31):
        time.sleep(SAMPLES / RATE_HZ)
        if not buffers.full():
            buffers.put(header(index))


def control(server):
    while True:
        with server.accept()[0] as client:
            while (message := client.recv(128)) and message[:4] != b"EXIT":
                if message[:4] == b"FREQ":
                    receiver["carrier"] = struct.unpack_from("<Q", message, 4)[0]
                elif message[:4] == b"GAIN":
                    receiver["gains"] = struct.unpack_from(f"<{CHANNELS}I", message, 4)
                print(message[:4].decode(), receiver["carrier"], *receiver["gains"], flush=True)
                client.send(b"FNSD" + bytes(124))


def serve(server, samples):
    while True:
        with server.accept()[0] as client:
            try:
                expected = b"streaming"
                while client.recv(1024) == expected:
                    client.send(buffers.get())
                    client.sendall(samples)
                    expected = b"IQDownload"
            except ConnectionResetError:
                pass


port = int(sys.argv[1])
signal.signal(signal.SIGPIPE, signal.SIG_DFL)
samples = payload()
threading.Thread(target=acquire, daemon=True).start()
threading.Thread(target=control, args=[socket.create_server(("127.0.0.1", port + 1))], daemon=True).start()
data = socket.create_server(("127.0.0.1", port))
print("ready", flush=True)
serve(data, samples)

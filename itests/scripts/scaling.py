#!/usr/bin/env python3
"""Checks that `analyze` streams: 2 GB pass through a 48 MB heap, also as one frame, and ten times the input takes
about ten times the CPU time and no more memory. The input is piped, so nothing large is stored.

Usage: itests/scripts/scaling.py [sound] [radio]      (after `mvn package`; needs the JDK's jcmd)
"""
import json
import os
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

from rig import HOME, check, output

PELORUS = HOME / "bin/pelorus"
ANGLE_DEG = 70
FULL_BYTES = 2_200_000_000  # past the 2^31 that an int holds
SCENES = {
    "sound": ["--scene", "sound", "--duration", "4", "--rate", "48000"],
    "radio": ["--sensors", "16", "--frames", "16", "--signal", "noise", "--snr", "20"],
}


class Cost(NamedTuple):
    cpu_s: float
    live_mb: float
    resident_mb: float


def feed(process, piece, repeats):
    """Returns the megabytes that are live on the heap when all is written, before the input ends."""
    with process.stdin as pipe:
        for _ in range(repeats):
            pipe.write(piece)
        pipe.flush()
        return int(output("jcmd", process.pid, "GC.class_histogram").split()[-1]) / 2**20


def analyse(options, piece, repeats):
    """Pipes the piece through `analyze` again and again, and checks that all of it was read, with the right result."""
    process = subprocess.Popen([PELORUS, "analyze", "-", "--json", *options], stdin=subprocess.PIPE,
                               stdout=subprocess.PIPE, env={**os.environ, "JAVA_OPTS": "-Xmx48m"})
    live_mb = ThreadPoolExecutor().submit(feed, process, piece, repeats)
    frames = right = covered_s = 0
    for detection in map(json.loads, process.stdout):
        frames += 1
        right += [round(source["angle_deg"]) for source in detection["sources"]] == [ANGLE_DEG]
        covered_s = detection["offset_s"] + detection["duration_s"]
    _, status, usage = os.wait4(process.pid, 0)
    cost = Cost(usage.ru_utime + usage.ru_stime, live_mb.result(), usage.ru_maxrss / 1024)
    value = dict(zip(options, options[1:]))
    sample_bytes = int(value["--raw-channels"]) * (8 if value["--raw"].startswith("c") else 4)
    fed_s = len(piece) * repeats / sample_bytes / float(value["--rate"])
    check(status == 0 and abs(covered_s - fed_s) < 0.01 and right >= 0.95 * frames,
          f"{len(piece) * repeats / 1e6:5.0f} MB, --frame {value['--frame']}: {right} of {frames} frames right, "
          f"{cost.cpu_s:.1f} s of CPU, {cost.live_mb:.1f} MB live, {cost.resident_mb:.0f} MB resident at the peak")
    return cost


def try_scene(name, folder):
    file = folder / "piece.raw"
    line = output(PELORUS, "simulate", file, "--angles", ANGLE_DEG, *SCENES[name])
    options = line[line.index(" --raw "):].split()
    frame = ["--frame", "0.25s"]
    if "--frame" in options:
        options, frame = options[:-2], options[-2:]
    piece = file.read_bytes()
    tenth = -(-FULL_BYTES // (10 * len(piece)))
    print(name)
    small = analyse(options + frame, piece, tenth)
    large = analyse(options + frame, piece, 10 * tenth)
    analyse(options + ["--frame", "all"], piece, 10 * tenth)
    # Starting Java and compiling cost the same for both, so the ratio may well be under ten.
    check(large.cpu_s <= 12 * small.cpu_s,
          f"ten times the input takes {large.cpu_s / small.cpu_s:.1f} times the CPU time")
    # Not the peak of resident memory: that is the JIT compiler's, which gets to larger methods in a longer run.
    check(large.live_mb <= 1.1 * small.live_mb, f"and {large.live_mb / small.live_mb:.2f} times the live heap")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        for scene in sys.argv[1:] or SCENES:
            try_scene(scene, Path(scratch))

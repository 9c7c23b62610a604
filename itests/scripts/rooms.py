"""Writes recordings of simulated rooms, and a cases.json that lists them.

usage: rooms.py FOLDER
Rooms are boxes with reverberation times of 0.2 to 0.6 s, by the image method (Allen and Berkley 1979). One to three
sources stand 1.2 to 2.1 m from an array whose gains differ by 1 dB. They are espeak-ng's voices, or white noise.
"""
import json
import subprocess
import sys
from pathlib import Path

import numpy as np
from scipy.io import wavfile
from scipy.signal import fftconvolve, resample_poly

RATE, SPEED, OVERSAMPLING = 16000, 343, 32
LEAD_IN, LENGTH = RATE // 2, 3 * RATE // 2
ARRAYS = [0.035 * np.arange(4), np.array([-0.113, 0.036, 0.076, 0.113]), 0.08 * np.arange(6),
          0.03 * np.arange(8), 0.05 * np.arange(8), 0.04 * np.arange(16)]
COUNTS = [1, 2, 1, 2, 3]
SCENES = {"talkers": 60, "noise": 30}
WORDS = ("the quick harbour pilot brought seven ships across a narrow channel while children shouted from every "
         "station and fishermen measured yellow boxes of fresh shrimp before sunrise").split()


def speech(rng, scratch):
    voice = f"{rng.choice(['en-us', 'en-gb', 'de', 'fr'])}+{rng.choice(['m1', 'm3', 'm7', 'f2', 'f4'])}"
    subprocess.run(["espeak-ng", "-v", voice, "-p", str(rng.integers(30, 70)), "-w", scratch,
                    " ".join(rng.choice(WORDS, 14))], check=True)
    rate, samples = wavfile.read(scratch)
    return resample_poly(samples.astype(float), RATE, rate)[:LEAD_IN + LENGTH]


def responses(rng, size, reverberation_s, source, sensors):
    surface = 2 * (size @ np.roll(size, 1))
    reflectance = np.exp(-0.161 * size.prod() / surface / reverberation_s / 2)
    reach = SPEED * min(0.7 * reverberation_s, 0.35)
    mirrors = np.meshgrid(*(np.arange(-int(reach / side) - 1, int(reach / side) + 2) for side in size), indexing="ij")
    mirrors = np.stack(mirrors, -1).reshape(-1, 3)
    images = mirrors * size + np.where(mirrors % 2 == 0, source, size - source)
    order = np.abs(mirrors).sum(1)
    # Random signs keep the late images of a perfect box from adding up at low frequencies.
    gains = reflectance ** order * np.where(order > 3, rng.choice([-1, 1], len(order)), 1)
    steps_per_metre, columns = RATE * OVERSAMPLING / SPEED, []
    for sensor in sensors:
        distances = np.linalg.norm(images - sensor, axis=1)
        near = distances < reach
        fine = np.bincount(np.round(distances[near] * steps_per_metre).astype(int), gains[near] / distances[near],
                           int(reach * steps_per_metre) + 2)
        columns.append(resample_poly(fine, 1, OVERSAMPLING))
    return np.column_stack(columns)


def scene(rng, positions, signals):
    size, reverberation_s = rng.uniform([5, 4, 2.6], [9, 7, 3.5]), rng.uniform(0.2, 0.6)
    centre = np.array([size[0] / 2 + rng.uniform(-0.3, 0.3), rng.uniform(0.4, 1.2), rng.uniform(0.9, 1.4)])
    sensors = centre + np.outer(positions - positions.mean(), [1, 0, 0])
    angles = np.sort(rng.uniform(30, 150 - 25 * (len(signals) - 1), len(signals))) + 25 * np.arange(len(signals))
    mix = 10 ** (-rng.uniform(20, 40) / 20) * rng.standard_normal((LENGTH, len(positions)))
    for signal, angle in zip(signals, np.radians(angles)):
        source = centre + rng.uniform(1.2, 2.1) * np.array([np.cos(angle), np.sin(angle), 0])
        heard = fftconvolve(signal[:, None], responses(rng, size, reverberation_s, source, sensors), axes=0)
        heard = heard[LEAD_IN:LEAD_IN + LENGTH]
        mix += heard / heard.std() * 10 ** (rng.uniform(-2, 2) / 20)
    return 0.03 * mix * 10 ** (rng.standard_normal(len(positions)) / 20), angles


def main(folder):
    rng, cases = np.random.default_rng(2026), []
    for kind, scenes in SCENES.items():
        for index in range(scenes):
            positions, count = ARRAYS[index % len(ARRAYS)], COUNTS[index // len(ARRAYS) % len(COUNTS)]
            signals = [speech(rng, folder / "voice.wav") if kind == "talkers" else rng.standard_normal(LEAD_IN + LENGTH)
                       for _ in range(count)]
            samples, angles = scene(rng, positions, signals)
            wavfile.write(folder / f"{kind}_{index}.wav", RATE, samples.astype(np.float32))
            cases.append({"set": f"rooms-{kind}", "files": [f"{kind}_{index}.wav"], "angles_deg": list(angles),
                          "options": "--positions=" + ",".join(f"{position:.3f}" for position in positions)})
    (folder / "cases.json").write_text(json.dumps(cases))


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))

"""Runs the double-precision reference on frames of cf32 samples. usage: FOLDER_OF_PAPER_PY SENSORS FILE...

Prints a line for each file and method: the file's index, the method, and the angles that it finds.
"""
import sys

import numpy as np

sys.dont_write_bytecode = True
sys.path.insert(0, sys.argv[1])
from paper import Reference

for index, path in enumerate(sys.argv[3:]):
    samples = np.fromfile(path, "<c8").reshape(-1, int(sys.argv[2])).T.astype(complex)
    reference = Reference(np.fft.fft(samples, norm="forward"))
    found = {"map-dtft": reference.dtft(), "map-music": reference.music()}
    for method, count in {"map-pca": reference.pca(), "aic": reference.aic(), "mdl": reference.mdl()}.items():
        found[method] = np.sort(reference.music_peaks(count, count))
    for method, angles in found.items():
        print(index, method, *(f"{angle:.1f}" for angle in angles))

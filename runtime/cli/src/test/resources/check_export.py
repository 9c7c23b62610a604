"""Works an export out anew from the samples, with NumPy. usage: iq|sound FOLDER SAMPLES CHANNELS FRAME

I/Q is at 16384 Hz on a half-wave array. Sound is at 16 kHz, on microphones 4 cm apart. Prints the rows it compared.
"""
import sys
from pathlib import Path

import numpy as np

kind, folder, path, channels, frame_length = sys.argv[1], Path(sys.argv[2]), sys.argv[3], *map(int, sys.argv[4:])
got = {file.stem: np.load(file) for file in folder.glob("*.npy")}
samples = np.fromfile(path, "<c8" if kind == "iq" else "<f4").reshape(-1, channels)
hz, index = got["frequencies_hz"], got["amplitude_index"]


def steering(cycles_per_step, degrees):
    return np.exp(2j * np.pi * cycles_per_step * np.outer(np.arange(channels), np.cos(np.radians(degrees))))


def assert_close(found, expected, tolerance=1e-3):
    assert found.shape == expected.shape, (found.shape, expected.shape)
    assert np.abs(found - expected).max() <= tolerance * np.abs(expected).max()


def check_iq(frame, x, angles):
    live = np.abs(x).max(0) > 0
    covariance = x.T.astype(complex) @ x.conj() / len(x)
    values, vectors = np.linalg.eigh(covariance)
    assert_close(got["eigenvalues"][frame], values[::-1], 1e-5)
    assert_close(np.abs(got["principal_vectors"][frame, :1].conj() @ vectors[:, -1]), np.ones(1))
    grid = steering(0.5, got["grid_deg"]) * live[:, None]
    assert_close(got["spectrum_dtft"][frame], np.sum(grid.conj() * (covariance @ grid), 0).real / values.sum())
    noise = vectors[:, :-len(angles)]
    assert_close(1 / got["spectrum_music"][frame], np.sum(np.abs(noise.conj().T @ grid) ** 2, 0) / live.sum())
    unmix = np.linalg.pinv(steering(0.5, angles) * live[:, None])
    assert_close(hz, np.fft.fftshift(np.fft.fftfreq(len(hz), 1 / 16384)), 1e-12)
    return [unmix @ np.fft.fftshift(np.fft.fft(x[start:start + len(hz)], len(hz), 0, "forward"), 0).T
            for start in range(0, len(x), len(hz))]


def check_sound(frame, x, angles):
    window = np.hanning(513)[:-1, None]
    bins = np.array([np.fft.rfft(x[start:start + 512] * window, axis=0)[np.rint(hz / 31.25).astype(int)]
                     for start in range(0, len(x) - 511, 256)]) / window.sum()
    # A Hann bin holds 1.5 bins' worth of noise, and real samples have as much again below 0 Hz.
    covariances = np.einsum("tfi,tfj->fij", bins, bins.conj()) / len(bins) * 2 / 1.5
    assert_close(got["eigenvalues"][frame], np.linalg.eigvalsh(covariances)[:, ::-1])
    unmix = np.array([np.linalg.pinv(steering(f * 0.04 / 343, angles)) for f in hz])
    return list(np.einsum("fkd,tfd->tkf", unmix, bins))


assert len(got["count"]) == round(len(samples) / frame_length)
for frame, count in enumerate(got["count"]):
    segments = (check_iq if kind == "iq" else check_sound)(
        frame, samples[frame * frame_length:(frame + 1) * frame_length], got["angles_deg"][frame, :count])
    rows = index[:, 0] == frame
    assert index[rows, 1:].tolist() == [[segment, k] for segment in range(len(segments)) for k in range(count)]
    assert_close(got["amplitudes"][rows], np.concatenate(segments))
print(len(index))

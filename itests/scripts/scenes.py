"""Plane waves with known sources, made without the product's simulator."""
import numpy as np

RATE_HZ = 16000
SPEED_M_PER_S = 343
SEGMENT = 512


def noise(random, seconds):
    return random.standard_normal(round(seconds * RATE_HZ))


def talker(random, seconds):
    """Voiced syllables of 0.1 to 0.3 s. Every tenth is followed by a pause of up to 1 s, but none at either end."""
    pitch_hz, parts, length, total = random.uniform(100, 220), [], 0, round(seconds * RATE_HZ)
    while length < total:
        samples = round(random.uniform(0.1, 0.3) * RATE_HZ)
        cycles = np.arange(samples) * pitch_hz * random.uniform(0.85, 1.2) / RATE_HZ
        pulses = np.diff(np.floor(cycles), prepend=0) + 0.02 * random.standard_normal(samples)
        hz = np.fft.rfftfreq(samples, 1 / RATE_HZ)
        formants_hz = random.uniform([350, 950, 2300], [850, 2200, 3200])
        shape = sum(1 / (1 + 7j * (hz / f - f / np.maximum(hz, 1))) / (1 + i) for i, f in enumerate(formants_hz))
        syllable = np.fft.irfft(np.fft.rfft(pulses) * shape, samples) * np.hanning(samples) ** 0.5
        may_pause = RATE_HZ < length < total - 2 * RATE_HZ and random.random() < 0.1
        pause = np.zeros(round((random.uniform(0.3, 1) if may_pause else 0.05) * RATE_HZ))
        parts += [syllable / syllable.std(), pause]
        length += samples + len(pause)
    return np.concatenate(parts)[:total]


class Microphones:
    """Eight, 4 cm apart."""
    sensors = 8
    options = ["--raw", "rf32_le", "--raw-channels", sensors, "--rate", RATE_HZ, "--spacing", 0.04]
    dtype = "<f4"

    def wave(self, signal, from_deg, to_deg):
        """Each short segment is delayed for the angle that the source has at that time."""
        hop, hz = SEGMENT // 2, np.fft.rfftfreq(2 * SEGMENT, 1 / RATE_HZ)
        padded = np.pad(signal, (SEGMENT, 2 * SEGMENT))
        heard = np.zeros((len(padded), self.sensors))
        window = np.pad(np.hanning(SEGMENT + 1)[:-1], hop)
        for start in range(0, len(signal) + hop, hop):
            cosine = np.cos(np.radians(from_deg + (to_deg - from_deg) * start / len(signal)))
            leads_s = 0.04 * np.arange(self.sensors) * cosine / SPEED_M_PER_S
            bins = np.fft.rfft(padded[start:start + 2 * SEGMENT] * window)
            delayed = bins[:, None] * np.exp(2j * np.pi * np.outer(hz, leads_s))
            heard[start:start + 2 * SEGMENT] += np.fft.irfft(delayed, axis=0)
        return heard[SEGMENT:SEGMENT + len(signal)]

    def hiss(self, random, samples):
        return random.standard_normal((samples, self.sensors))


class Antennas:
    """Five, half a wave apart."""
    sensors = 5
    options = ["--raw", "cf32_le", "--raw-channels", sensors, "--rate", RATE_HZ, "--spacing-wavelengths", 0.5]
    dtype = "<c8"

    def wave(self, signal, from_deg, to_deg):
        cosines = np.cos(np.radians(np.linspace(from_deg, to_deg, len(signal))))
        return signal[:, None] * np.exp(1j * np.pi * np.outer(cosines, np.arange(self.sensors)))

    def hiss(self, random, samples):
        return (random.standard_normal((samples, 2 * self.sensors)) / np.sqrt(2)).view(complex)


def transmitter(random, seconds):
    return (noise(random, seconds) + 1j * noise(random, seconds)) / np.sqrt(2)


KINDS = {"talkers": (Microphones(), talker), "noise sources": (Microphones(), noise), "I/Q": (Antennas(), transmitter)}


def recorded(array, random, waves, snr_db=20):
    """The bytes of a recording, with noise at the paper's SNR for a source of power 1."""
    hiss = array.hiss(random, len(waves)) * np.sqrt(array.sensors * 10 ** (-snr_db / 10))
    return (0.03 * (waves + hiss)).astype(array.dtype).tobytes()

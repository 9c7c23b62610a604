"""Writes one take in the forms that people keep, with other people's programs. Prints each name and its options."""
import subprocess

import h5py
import numpy as np
from scipy import io
from scipy.io import wavfile

RATE = 16000
rng = np.random.default_rng(1)
spectrum = np.fft.rfft(rng.standard_normal(RATE // 2))
lead_s = np.arange(4) * 0.04 * np.cos(np.radians(60)) / 343
waves = np.fft.irfft(spectrum[:, None] * np.exp(2j * np.pi * np.fft.rfftfreq(RATE // 2, 1 / RATE)[:, None] * lead_s), axis=0)
pcm = np.round(3000 * waves + 100 * rng.standard_normal(waves.shape)).astype(np.int16)
x = pcm / 32768
t = np.arange(len(x)) / RATE
noise = rng.standard_normal((4096, 5)) + 1j * rng.standard_normal((4096, 5))
z = noise[:, :1] * np.exp(1j * np.pi * np.arange(4) * np.cos(np.radians(60))) + 0.05 * noise[:, 1:]
SOUND, IQ = "--spacing 4cm", "--spacing-wavelengths 0.5 --rate 1M"
BARE = SOUND + " --rate 16k"


def form(name, options):
    print(name, options)
    return name


def run(command):
    subprocess.run(command, shell=True, check=True, capture_output=True)


def text(name, options, rows, head="", foot="", encoding="utf-8"):
    with open(form(name, options), "w", encoding=encoding, newline="") as out:
        out.write(head + "".join(row + "\r\n" for row in rows) + foot)


wavfile.write("take.wav", RATE, pcm)
for name, how in {"a.flac": "", "b.flac": "-b 24", "a.aiff": "", "b.aiff": "-b 24", "a.aifc": "-e float", "a.caf": "",
                  "b.caf": "-e float", "a.w64": "", "b.w64": "-b 24"}.items():
    run(f"sox take.wav {how} {form(name, SOUND)}")
for name, how in {"c.aiff": "pcm_s16le", "c.caf": "pcm_s24le", "c.w64": "pcm_f32le", "c.flac": "flac"}.items():
    run(f"ffmpeg -i take.wav -c:a {how} -f {name[2:]} - > {form(name, SOUND)}")
RAW = "-t raw -r 16k -c 4 -e signed -b 16"
for name in "piped.aiff", "piped.aifc":
    run(f"sox take.wav {RAW} - | sox {RAW} - -b 24 -t {name[6:]} - | cat > {form(name, SOUND)}")
run("ffmpeg -stream_loop 3 -i take.wav -f segment -segment_time 0.5 piece%d.flac")
form("piece1.flac", SOUND)
form("piece3.flac", SOUND)
with open(form("tagged.flac", SOUND), "wb") as out, open("a.flac", "rb") as flac:
    out.write(b"ID3\4\0\0\0\1\0\5" + bytes(2 ** 14 + 5) + flac.read())  # seven bits in each byte of the size
np.save(form("half.npy", BARE), x.astype(">f2"))
np.save(form("rows.npy", BARE), x)
np.save(form("columns.npy", BARE), x.T.copy().astype(">f4"))
np.save(form("fortran.npy", BARE), np.asfortranarray(pcm))
np.save(form("counts.npy", BARE), pcm.astype(np.int64) << 16)
np.save(form("tiny.npy", BARE), x[:, None, :] * 1e-9)
np.save(form("offset.npy", BARE), (pcm + 32768.0).astype(np.uint16))
np.save(form("timed.npy", SOUND), np.vstack([t, x.T]))
np.save(form("iq.npy", IQ), z.T.astype(">c16"))
np.save(form("pairs.npy", IQ + " --iq-pairs"), z.astype(np.complex64).view(np.float32))
np.savez(form("a.npz", SOUND), note="take 1", t=t, x=x, fs=RATE, positions=np.arange(4) * 0.04)
np.savez_compressed(form("b.npz", IQ + " --variable i,q --iq-pairs"), i=z.real, q=z.imag)
run("""python3 -c 'import sys, numpy; numpy.savez(sys.stdout.buffer, **numpy.load("a.npz"))' | cat > """ + form("piped.npz", SOUND))
np.savez(form("rates.npz", BARE), x=x, sample_rate=48000, fs=RATE)
np.savez(form("c.npz", BARE + " --variable a,b,c,d"), a=x[:, 0], b=x[:, 1], c=x[:, 2], d=x[:, 3])
io.savemat(form("v4.mat", SOUND), {"Fs": float(RATE), "x": x}, format="4")
io.savemat(form("v6.mat", SOUND), {"notes": ["a", 1], "x": pcm.T, "Fs": RATE})
io.savemat(form("v7.mat", IQ), {"take": {"site": "roof", "z": z}, "cell": np.array([1, "a"], object)}, do_compression=True)
np.savetxt(form("plain.csv", BARE), x, delimiter=",")
np.savetxt(form("wide.txt", BARE), x.T, header="4 channels")
np.savetxt(form("iq.csv", IQ), z, delimiter=",")
text("matlab.csv", IQ, (",".join(f"{v.real:g}{v.imag:+g}i" for v in row) for row in z))
text("headed.csv", IQ, (",".join(f"{v.real:g},{v.imag:g}" for v in row) for row in z), "I0,Q0,I1,Q1,I2,Q2,I3,Q3\n")
text("german.csv", SOUND, (";".join(f"{v:.7f}".replace(".", ",") for v in [1e3 * s, *row]) + ";" for s, row in zip(t, x)),
     "Messung 3 vom 1.3.2026\nKanäle;4\n\nZeit [ms];M1;M2;M3;M4;\n", "Ende der Messung\n", "utf-8-sig")
text("excel.tsv", SOUND, ("\t".join(f"{v:.6f}" for v in [s, *row]) for s, row in zip(t, x)), "t\ta\tb\tc\td\n", "", "utf-16")
text("grouped.csv", BARE, (",".join(f'"{v:,}"' for v in row) for row in pcm))
text("pandas.csv", BARE, (",".join(map(str, [n, *row])) for n, row in enumerate(x)), ",0,1,2,3\n")
text("pandas-wide.csv", BARE, (",".join(map(str, [n, *row])) for n, row in enumerate(x.T)), "," + ",".join(map(str, range(len(x)))) + "\n")
text("logger.csv", SOUND, (f"2026-03-01 12:00:{s:09.6f}, " + ", ".join(map(str, row)) for s, row in zip(t, pcm)), "time, a, b, c, d\n")

# What is refused, with a cure.
for ending in "au", "sph", "wv":
    run(f"sox take.wav refused.{ending}")
run("sox take.wav -C 10 refused.ogg")  # at its usual quality, Vorbis spoils the phases between the channels
for ending, coding in {"mka": "flac", "m4a": "alac", "caf": "pcm_mulaw"}.items():
    run(f"ffmpeg -i take.wav -c:a {coding} refused.{ending}")
for ending, packer in {"gz": "gzip", "xz": "xz", "bz2": "bzip2", "zst": "zstd"}.items():
    run(f"{packer} -c take.wav > out.wav.{ending}")
run("cp take.wav out.wav && zip -m refused.zip out.wav")
with h5py.File("refused.h5", "w") as out:
    out["NAME"] = x
with h5py.File("refused.mat", "w", userblock_size=512) as out:
    out["NAME"] = np.rec.fromarrays([z.real, z.imag], names="real,imag")
with open("refused.mat", "r+b") as out:
    out.write(b"MATLAB 7.3 MAT-file")
np.save("square.npy", z[:4 * 32].reshape(16, 32))
np.save("objects.npy", np.array([{}], object))
np.save("cube.npy", x.reshape(2, -1, 4))

"""Writes seeded matrices as people save them. Prints for each its name, its options and what the reference gives."""
import json
import sys

import numpy as np
from scipy import io
from scipy.io import wavfile

sys.dont_write_bytecode = True
sys.path.insert(0, sys.argv[1])
import rank

rng = np.random.default_rng(1)


def expect(name, options, X, centred=True):
    rows = len(X) - centred
    w = (np.linalg.svd(X - centred * X.mean(0), compute_uv=False) ** 2)[:rows]
    counts = {rule.__name__.replace("_", "-"): rule(w, max(rows, X.shape[1]), 1 + np.iscomplexobj(X)) for rule in (rank.map_pca, rank.mdl)}
    print(json.dumps(dict(file=name, options=options, rows=len(X), columns=X.shape[1], eigenvalues=list(w / rows), counts=counts)))
    return name


def table(name, X, head, row, foot="", options=""):
    with open(expect(name, options, X), "w") as out:
        out.write(head + "".join(row(n, ",".join(map(repr, values.tolist()))) + "\n" for n, values in enumerate(X)) + foot)


scenes = list(rank.SCENES.values()) + [(25, 300, [90, 50])]
for n, scene in enumerate(scenes):
    X = rank.draw(rng, *scene)
    np.save(expect(f"real{n}.npy", "", X), X)
    X = X + 1j * rank.draw(rng, *scene[:2], scene[2][:2])
    np.save(expect(f"complex{n}.npy", "", X), X)

X = rank.draw(rng, 120, 6, [30, 9])
NAMES = "a,b,c,d,e,f"
table("plain.csv", X, "", lambda n, cells: cells)
table("pandas.csv", X, f",{NAMES}\n", lambda n, cells: f"{n * n},{cells}")
table("unnamed.csv", X, ",0,1,2,3,4,5\n", lambda n, cells: f"s{n},{cells}")
table("r.csv", X, '"","V1","V2","V3","V4","V5","V6"\n', lambda n, cells: f'"{n + 1}",{cells}')
table("labels.csv", X, f"name,{NAMES},class\n", lambda n, cells: f"{'A7' if n % 9 != 8 else 17},{cells},{n % 3}", "Total," + "1," * 6 + "1\n")
table("years.csv", X, "Survey,,,,,,\nplace,1990,1995,2000,2005,2010,2015\n", lambda n, cells: f"town {n},{cells}")
table("timed.csv", X, f"t,{NAMES}\n", lambda n, cells: f"{n / 300:.4f},{cells}")
table("dated.csv", X, f"{NAMES},start date\n", lambda n, cells: f"{cells},{45000 + n % 7 / 3}")
table("chosen.csv", X, f"{NAMES},age\n", lambda n, cells: f"{cells},{n * 37 % 50}", options="--columns 0-5")
np.save(expect("turned.npy", "--transpose", X), X.T)
np.save(expect("uncentred.npy", "--no-centre", X, centred=False), X)
np.save(expect("standardised.npy", "--standardise", X / X.std(0, ddof=1)), X)
io.savemat(expect("x.mat", "", X), {"X": X, "y": np.arange(120), "rotation": np.eye(2)})
whole = np.round(100 * X).astype(np.int16)
np.save(expect("whole.npy", "", whole), whole)
wavfile.write(expect("x.wav", "", whole / 32768), 8000, whole)
X.tofile(expect("x.bin", "--raw float64 --raw-channels 6", X))
np.savez(expect("covariance.npz", "--covariance 120", X), X=X, R=np.cov(X.T))
np.savetxt(expect("covariance.csv", "--covariance 120", X), np.c_[range(6), np.cov(X.T)], delimiter=",", header=",0,1,2,3,4,5", comments="")
np.savetxt(expect("correlation.txt", "--covariance 120", X / X.std(0, ddof=1)), np.corrcoef(X.T), "%.7f")

# Snapshots of two waves, half a wavelength apart.
noise = rng.standard_normal((200, 20)).view(complex)
Z = noise[:, :2] @ np.exp(1j * np.pi * np.outer(np.cos(np.radians([50, 75])), range(8))) + 0.3 * noise[:, 2:]
np.savetxt(expect("complex.csv", "", Z), Z, delimiter=",")
np.savez(expect("parts.npz", "--variable re,im --iq-pairs", Z), re=Z.real, im=Z.imag)
np.save(expect("pairs.npy", "--iq-pairs", Z), Z.view(float))
io.savemat(expect("snapshots.mat", "--covariance 200 --no-centre", Z, centred=False), {"R": Z.T @ Z.conj() / 200})

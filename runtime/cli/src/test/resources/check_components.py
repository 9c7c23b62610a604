"""Checks the folder that 'pca MATRIX --export FOLDER' wrote against NumPy's SVD."""
import sys

import numpy as np

X, count = np.load(sys.argv[1]), int(sys.argv[3])
mean, components, scores, denoised, shrinkage = (
    np.load(f"{sys.argv[2]}/{name}.npy") for name in ("mean", "components", "scores", "denoised", "shrinkage"))
U, s, V = np.linalg.svd(X - X.mean(0), full_matrices=False)
keep = 1 - np.mean(s[count:len(X) - 1] ** 2) / s[:count] ** 2
assert components.shape == (count, X.shape[1]) and scores.shape == (len(X), count) and denoised.dtype == X.dtype
np.testing.assert_allclose(mean, X.mean(0))
np.testing.assert_allclose(abs(np.sum(components * V[:count].conj(), 1)), 1, rtol=1e-5)
np.testing.assert_allclose(scores, (X - mean) @ components.conj().T, atol=1e-9)
np.testing.assert_allclose(shrinkage, keep, rtol=1e-4)
np.testing.assert_allclose(denoised, mean + U[:, :count] * (keep * s[:count]) @ V[:count], atol=1e-3)

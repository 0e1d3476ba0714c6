"""Reads an FCLIB problem and judges reactions with SciPy alone, as a check on any solver."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import h5py
import numpy as np
from scipy import sparse
from scipy.sparse.linalg import spsolve


@dataclass(frozen=True)
class LocalForm:
    """u = w r + q, with each contact's normal first."""

    w: Any
    q: Any
    friction: Any

    def error(self, reactions: Any) -> float:
        r = np.reshape(reactions, (len(self.friction), -1))
        u = (self.w @ r.ravel() + self.q).reshape(r.shape)
        u[:, 0] += self.friction * np.linalg.norm(u[:, 1:], axis=1)
        return float(np.linalg.norm(r - project(r - u, self.friction)) / np.linalg.norm(self.q))


def project(points: Any, friction: Any) -> Any:
    """Each row's nearest point in its friction cone."""
    length = np.linalg.norm(points[:, 1:], axis=1)
    normal = np.maximum(0, points[:, 0] + friction * length) / (1 + friction**2)
    share = friction * normal / np.where(length > 0, length, 1)
    inside = (length <= friction * points[:, 0]) & (points[:, 0] >= 0)
    on_surface = np.column_stack([normal, share[:, None] * points[:, 1:]])
    return np.where(inside[:, None], points, on_surface)


def read_matrix(group: Any) -> Any:
    shape = (group["m"][0], group["n"][0])
    count, p, i, x = group["nz"][0], group["p"][:], group["i"][:], group["x"][:]
    if count >= 0:
        return sparse.csc_matrix((x[:count], (i[:count], p[:count])), shape)
    return (sparse.csc_matrix if count == -1 else sparse.csr_matrix)((x, i, p), shape)


def read_local_form(path: Path) -> LocalForm:
    with h5py.File(path) as file:
        if "fclib_local" in file:
            vectors = file["fclib_local/vectors"]
            return LocalForm(read_matrix(file["fclib_local/W"]), vectors["q"][:], vectors["mu"][:])
        vectors = file["fclib_global/vectors"]
        m, h = (read_matrix(file["fclib_global"][name]).tocsc() for name in "MH")
        q = h.T @ spsolve(m, vectors["f"][:]) + vectors["w"][:]
        return LocalForm(h.T @ sparse.csc_matrix(spsolve(m, h)), q, vectors["mu"][:])

"""Quoin simulates masonry as blocks that meet at frictional, cohesive joints.

    results = quoin.run("triplet_rigid.yaml", {"pressure": "0.8 MPa"})
    pandas.DataFrame(results.probes).plot(x="slip", y="shear_stress")

All numbers that come back are SI.
"""

from . import _native
from ._errors import ConvergenceError, InputError, InputWarning
from ._law import law
from ._results import Results, Table
from ._run import Step, run

__all__ = ["ConvergenceError", "InputError", "InputWarning", "Results", "Step", "Table", "law",
           "run"]
__version__ = _native.version

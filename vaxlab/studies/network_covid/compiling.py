"""Loading the engine, which alone needs Numba."""

import subprocess
import sys
from functools import cache
from pathlib import Path
from types import ModuleType

from vaxlab.errors import InputError


@cache
def engine() -> ModuleType:
    """Compiling is done once, in another process, as it takes memory that this one would never give back."""
    try:
        from vaxlab.studies.network_covid import engine
    except ImportError as error:
        raise InputError(
            "The network study needs the package Numba, which is missing or does not work with this Python. Install it "
            "with “pip install numba”, or use a Python that Numba supports. The other lessons do not need it."
        ) from error
    written = Path(engine.__file__).stat().st_mtime
    saved = Path(str(engine.trial.stats.cache_path)).glob(
        f"engine.trial-*.py{sys.version_info[0]}{sys.version_info[1]}*.nbi"
    )
    if not any(index.stat().st_mtime >= written for index in saved):
        print("Compiling the network model. This happens once, and takes under a minute.", file=sys.__stderr__)
        subprocess.run([sys.executable, "-m", str(__package__)], check=False, capture_output=True)
    return engine

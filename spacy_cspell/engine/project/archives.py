"""Reading an `.npz` archive that may be damaged."""

import zipfile
from typing import BinaryIO

import numpy as np

from ...text.codes import Array


def read_arrays(file: BinaryIO) -> dict[str, Array]:
    """Return an archive's arrays, each true to its checksum, or raise a ValueError."""
    arrays = {}
    try:
        with zipfile.ZipFile(file) as archive:
            for name in archive.namelist():
                with archive.open(name) as member:
                    arrays[name.removesuffix(".npy")] = np.lib.format.read_array(member)
                    # The checksum is tested at the end, which a damaged header may stop short of.
                    if member.read(1):
                        raise ValueError(f"{name} is longer than its header says")
    except Exception as error:  # Each damaged field of a ZIP or NumPy header has its own.
        raise ValueError(str(error)) from error
    return arrays

"""The step `start`: a copy of the package's model, with the user's errors counted too."""

import json
import shutil
from collections.abc import Iterable
from contextlib import suppress

import numpy as np

from ...errors import InputError
from ...model.folder import Model, load_model
from ...model.manifest import MANIFEST
from ...text.codes import Array
from ..adaptation.adapt import with_errors, with_pairs
from ..channel.error_model import count_errors
from ..job import Job
from ..rankers.texts import Row
from .texts import own_rows


def build_start(job: Job) -> None:
    """Write a whole model, whose rankers are still the package's."""
    package = load_model()
    if any(job.output.iterdir()) and not _may_replace(job, package):
        raise InputError(f"{job.output} holds other files. Give a new or empty output folder.")
    counts = with_own_counts(own_rows(job))
    for name in [MANIFEST, *package.manifest["files"]]:
        # A running checker may have the old file mapped, and it may be less private.
        (job.output / name).unlink(missing_ok=True)
        shutil.copyfile(package.path / name, job.output / name)
    np.savez(job.output / "error_model.npz", **counts)  # type: ignore[arg-type]
    np.savez(job.output / "confusions.npz", **with_pairs(package, counts["keys"]))  # type: ignore[arg-type]


def with_own_counts(rows: Iterable[Row]) -> dict[str, Array]:
    """Return the arrays of the package's error model, with the errors of some rows added."""
    package = load_model()
    return with_errors(package, count_errors((row.correction for row in rows), package))


def _may_replace(job: Job, package: Model) -> bool:
    """Say whether the output is from an earlier run, or is a mere copy of the package's model."""
    with suppress(OSError, ValueError, KeyError, TypeError):
        manifest = json.loads((job.output / MANIFEST).read_bytes())
        is_earlier = manifest["name"] == job.config["training"]["name"]
        return (is_earlier or manifest == package.manifest) and not job.model().is_default
    return False

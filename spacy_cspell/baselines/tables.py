"""The tables that only the baselines need: one file of the model folder."""

from ..model.folder import Model
from ..text.codes import Array

TABLES_FILE = "baselines.npz"


def baseline_tables(model: Model) -> dict[str, Array]:
    """Return the arrays that `training.baseline_tables` wrote."""
    return model.derived(_read)


def _read(model: Model) -> dict[str, Array]:
    return model.arrays(TABLES_FILE)

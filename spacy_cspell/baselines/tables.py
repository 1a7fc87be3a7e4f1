"""The tables that only the baselines need: one file of the model folder."""

from ..model.folder import Model
from ..text.codes import Array

TABLES_FILE = "baselines.npz"


def baseline_tables(model: Model) -> dict[str, Array]:
    """Read them. Ask for it with `Model.derived`."""
    return model.arrays(TABLES_FILE)

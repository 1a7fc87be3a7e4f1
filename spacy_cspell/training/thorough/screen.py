"""Training the trees that choose where BERT reads."""

import numpy as np

from ...engine.evidence.shapes import PARTICLE
from ...engine.evidence.table import select
from ...engine.ranking.stored import THOROUGH_SCREEN_FILE
from ...engine.thorough.screening import ThoroughScreening, suspects
from ..job import Job
from ..rankers.boosting import fit_trees
from ..rankers.dataset import FRAME_DRAWS, Dataset
from ..rankers.examples import joined_columns
from ..rankers.texts import Row, are_marked, sets_of

# Most edits are hopeless, and a sample of those is enough.
_HOPELESS_SCORE, _HOPELESS_SHARE = -2.0, 0.1


def thorough_dataset(job: Job) -> tuple[Dataset, list[Row]]:
    """Return the texts that the thorough check learns from. BERT's time is what limits them."""
    config = job.config["thorough"]
    dataset = Dataset(job, tuple(config["unread"]))
    return dataset, dataset.real + dataset.made_up(
        config["made_up_errors"], config["made_up_shares"], config.get("frame_draws", FRAME_DRAWS)
    )


def build_screen(job: Job) -> None:
    """Write `thorough_screen.npz`."""
    config, chance = job.config["thorough"], np.random.default_rng(job.seed)
    dataset, rows = thorough_dataset(job)
    sets = sets_of(rows)
    worths = np.array([config["screen_weights"].get(name, 1.0) for name in sets])
    parts = []
    for batch in dataset.folds.batches(rows, ThoroughScreening.search, "Gathering suspects"):
        table = suspects(batch.proposed)
        owners, labels = (
            batch.rows[table.batch.owners[table.edits.positions]],
            batch.truth.have_errors(table.edits),
        )
        shares = np.where(labels | (table["interpolated"] > _HOPELESS_SCORE), 1, _HOPELESS_SHARE)
        kept = chance.random(len(table)) < shares
        kept &= are_marked(job, sets[owners], table["group"] == PARTICLE, table["substitution"])
        weights = np.where(labels, worths[owners], 1) / shares
        parts.append(select(table.columns | {"label": labels, "weight": weights}, kept))
    columns = joined_columns(parts)
    labels, weights = columns.pop("label"), columns.pop("weight")
    screen = fit_trees(columns, labels, weights, config["screen"], job.seed)
    np.savez_compressed(job.output / THOROUGH_SCREEN_FILE, **screen)  # type: ignore[arg-type]

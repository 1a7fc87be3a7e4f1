"""Adding trees to the thorough check's ranker. Its screen and its head on BERT stay as they are."""

from ...engine.ranking.stored import THOROUGH_RANKER_FILE
from ...engine.thorough.screening import ThoroughScreening
from ...model.folder import load_model
from ..job import Job
from ..thorough.memory import PASSES_FILE, remember_passes
from .ranker import add_trees


def build_thorough_ranker(job: Job) -> None:
    """Write `thorough_ranker.npz`."""
    remember_passes(job.work / PASSES_FILE)
    add_trees(job, ThoroughScreening.of(load_model()), THOROUGH_RANKER_FILE)

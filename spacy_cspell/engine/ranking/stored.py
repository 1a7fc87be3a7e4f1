"""The trees that a model folder holds for each check."""

from typing import NamedTuple

from ...model.folder import Model, load_model
from ...model.ranker import Forest, Ranker
from .older_models import OlderFastRanker, OlderScreen, OlderThoroughRanker, is_older
from .screening import Calibrated, Screen

SCREEN_FILE, RANKER_FILE = "screen.npz", "ranker.npz"
THOROUGH_SCREEN_FILE, THOROUGH_RANKER_FILE = "thorough_screen.npz", "thorough_ranker.npz"


class Trees(NamedTuple):
    """A check's two stages."""

    screen: Screen
    ranker: Calibrated


def fast_trees(model: Model) -> Trees:
    """Load the fast check's trees."""
    screen, ranker = model.arrays(SCREEN_FILE), model.arrays(RANKER_FILE)
    if not is_older(ranker):
        return Trees(Forest(screen), Ranker(ranker))
    weights = load_model().derived(fast_trees).ranker.weights
    return Trees(OlderScreen(screen, thorough=False), OlderFastRanker(model, ranker, weights))


def thorough_trees(model: Model) -> Trees:
    """Load the thorough check's trees. A folder with none of its own uses the package's."""
    owner = model.or_default(THOROUGH_RANKER_FILE)
    screen, ranker = owner.arrays(THOROUGH_SCREEN_FILE), owner.arrays(THOROUGH_RANKER_FILE)
    if not is_older(ranker):
        return Trees(Forest(screen), Ranker(ranker))
    weights = load_model().derived(thorough_trees).ranker.weights
    return Trees(OlderScreen(screen, thorough=True), OlderThoroughRanker(ranker, weights))

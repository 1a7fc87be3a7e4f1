"""The checker as a step of a Ray Data pipeline."""

from typing import TYPE_CHECKING, Any

from .apps.corpora.session import require_ray

if TYPE_CHECKING:
    from ray.data import Dataset

__all__ = ["check_dataset"]


def check_dataset(
    dataset: "Dataset", *, column: str = "text", workers: int | None = None, **settings: Any
) -> "Dataset":
    """Add the columns `cspell_findings`, `cspell_corrected` and `cspell_error` to a Dataset.

    `settings` are the arguments of `Checker`. Each worker is an actor that loads the model once;
    unless `workers` is given, Ray adds them as long as it has work and CPUs for them.
    """
    require_ray()
    from .apps.corpora.workers import TableWorker, map_workers, portable_settings

    return map_workers(dataset, TableWorker, column, workers, portable_settings(settings))

"""Starting a private Ray on this machine, or joining a cluster."""

import logging
import os
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.util import find_spec
from unittest.mock import patch

from ..errors import ConfigError

_LOCAL_ENVIRONMENT = {
    # Despite its name this holds on Linux too: Ray then uses the loopback address only.
    "RAY_ENABLE_WINDOWS_OR_OSX_CLUSTER": "0",
    "RAY_USAGE_STATS_ENABLED": "0",
}


def require_ray() -> None:
    """Raise an error that names the extra, unless Ray Data is installed."""
    if not all(map(find_spec, ("ray", "pyarrow", "pandas"))):
        raise ConfigError('This needs Ray Data: pip install "spacy-cspell[ray]"')


@contextmanager
def ray_session(address: str | None = None, cpus: int | None = None) -> Iterator[None]:
    """Connect to the cluster at an address, or else run a local Ray that uses no network."""
    with patch.dict(os.environ, {} if address else _LOCAL_ENVIRONMENT):
        import ray

        try:
            if address:
                _join(address)
            else:
                _start(cpus)
            yield
        finally:
            ray.shutdown()


def _join(address: str) -> None:
    import ray

    try:
        ray.init(address, logging_level=logging.ERROR)
    except (OSError, ValueError, RuntimeError) as error:
        raise ConfigError(f"No Ray cluster can be joined at {address!r}: {error}") from error


def _start(cpus: int | None) -> None:
    import ray

    with (
        # Ray reads the environment for this when first imported, which may have been earlier.
        patch("ray._private.ray_constants.ENABLE_RAY_CLUSTER", False),
        # With the dashboard and usage reports both off, Ray still starts the dashboard's process,
        # and that asks the cloud providers' metadata services where it is running.
        patch("ray._private.node.Node.start_api_server"),
    ):
        ray.init("local", num_cpus=cpus, include_dashboard=False, logging_level=logging.ERROR)

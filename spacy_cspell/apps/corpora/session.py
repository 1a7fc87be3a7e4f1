"""Starting a private Ray on this machine, or joining a cluster."""

import logging
import os
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from importlib.util import find_spec
from unittest.mock import patch

from ...errors import ConfigError, CspellError, missing_extra

# A driver hands its statistics to the cluster that it joins, which may report them.
_NO_STATISTICS = {"RAY_USAGE_STATS_ENABLED": "0"}
# Despite its name this holds on Linux too: Ray then uses the loopback address only.
_LOOPBACK_ONLY = {"RAY_ENABLE_WINDOWS_OR_OSX_CLUSTER": "0"}


def require_ray() -> None:
    """Raise an error that names the extra, unless Ray Data is installed."""
    if not all(map(find_spec, ("ray", "pyarrow", "pandas"))):
        raise ConfigError(missing_extra("A corpus job", "Ray Data", "ray"))


@contextmanager
def ray_session(address: str | None = None, cpus: int | None = None) -> Iterator[None]:
    """Connect to the cluster at an address, or else run a local Ray that uses no network."""
    # To Ray, "local" is no cluster's address: it would start one that is not private.
    address = None if address == "local" else address
    with patch.dict(os.environ, _NO_STATISTICS if address else _NO_STATISTICS | _LOOPBACK_ONLY):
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
    from ray._private import node, ray_constants

    with (
        # Ray reads the environment for this when first imported, which may have been earlier.
        _replaced(ray_constants, "ENABLE_RAY_CLUSTER", False),
        # With the dashboard and usage reports both off, Ray still starts the dashboard's process,
        # and that asks the cloud providers' metadata services where it is running.
        _replaced(node.Node, "start_api_server", lambda *_, **__: None),
    ):
        try:
            ray.init("local", num_cpus=cpus, include_dashboard=False, logging_level=logging.ERROR)
        except Exception as error:  # Ray's own timeout is a plain Exception.
            raise CspellError(
                f"Ray did not start. Try again when the machine is less busy: {error}"
            ) from error


def _replaced(owner: object, name: str, value: object) -> AbstractContextManager[object]:
    if not hasattr(owner, name):
        wanted = "a version of Ray that can be kept off the network"
        raise ConfigError(missing_extra("A corpus job", wanted, "ray"))
    return patch.object(owner, name, value)

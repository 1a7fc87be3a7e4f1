"""The thorough check: BERT fills in masked places, and trees weigh what it says."""

import os
from importlib.util import find_spec

from ...errors import ConfigError, missing_extra

_LIBRARIES = ("filelock", "huggingface_hub", "onnx", "onnxruntime", "safetensors")

# Both libraries report to their makers unless told not to before they are imported. Only this
# package's modules import them, so this runs first, in every worker too.
for _switch in ("ORT_DISABLE_TELEMETRY", "HF_HUB_DISABLE_TELEMETRY"):
    os.environ[_switch] = os.environ.get(_switch) or "1"


def require_extra() -> None:
    """Raise a ConfigError unless the check's libraries are installed."""
    if missing := [name for name in _LIBRARIES if find_spec(name) is None]:
        raise ConfigError(missing_extra("The thorough check", missing[-1], "thorough"))

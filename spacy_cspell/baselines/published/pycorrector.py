"""pycorrector's KenLM corrector, from its own package, on this model's language model."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from importlib import import_module
from importlib.util import find_spec, module_from_spec
from tempfile import TemporaryDirectory
from types import SimpleNamespace
from typing import Any
from unittest.mock import patch

from ...errors import ConfigError
from ...model.folder import Model
from ..baseline import PublishedSystem
from ..batch import Proposal, SegmentedBatch

INSTALL = (
    "pip install --no-deps pycorrector==1.1.4 && "
    "pip install jieba loguru pyahocorasick pypinyin six"
)
_DATA_FOLDER = "PYCORRECTOR_DATA_DIR"


class Pycorrector(PublishedSystem):
    """Gives pycorrector the folded text, which is what the language model knows."""

    name = "pycorrector"

    def __init__(self, model: Model, top_k: int) -> None:
        super().__init__(model, top_k)
        # `file` raises if it is missing, where pycorrector would start a download.
        language_model = str(model.file("language_model.klm"))
        self._module = _corrector_module()
        self._corrector = self._module.Corrector(language_model_path=language_model)
        self._corrector.correct("加载词典")  # It loads its dictionaries on first use.

    def remember_look_ups(self) -> None:
        """Cache its pinyin look-ups, which take nearly all its time. No result changes."""
        self._module.pypinyin = SimpleNamespace(
            lazy_pinyin=cache(self._module.pypinyin.lazy_pinyin)
        )
        self._corrector._confusion_word_set = cache(self._corrector._confusion_word_set)

    def propose(self, batch: SegmentedBatch) -> Iterator[Proposal]:
        for index, document in enumerate(batch.documents):
            source = document.folded
            target = self._corrector.correct(source)["target"]
            if len(target) == len(source):
                # Its list of errors may overlap, so the corrected text is the better record.
                for offset, (old, new) in enumerate(zip(source, target, strict=True)):
                    if old != new:
                        yield Proposal(index, offset, offset + 1, new)
            else:
                yield Proposal(index, 0, len(source), target)


def _corrector_module() -> Any:
    """Import the one module, as the package's `__init__` imports its neural back ends too."""
    try:
        with _bare_package(), TemporaryDirectory() as scratch, patch.dict(os.environ):
            # Else the import would make a folder under the user's home.
            os.environ.setdefault(_DATA_FOLDER, scratch)
            return import_module("pycorrector.corrector")
    except ImportError as error:
        raise ConfigError(
            f"The system pycorrector needs the module {error.name}. Run: {INSTALL}"
        ) from error


@contextmanager
def _bare_package() -> Iterator[None]:
    if "pycorrector" in sys.modules:
        yield
        return
    spec = find_spec("pycorrector")
    if spec is None:
        raise ModuleNotFoundError(name="pycorrector")
    sys.modules["pycorrector"] = module_from_spec(spec)
    try:
        yield
    finally:
        # A later `import pycorrector` must get the real package.
        for name in [name for name in sys.modules if name.split(".")[0] == "pycorrector"]:
            del sys.modules[name]

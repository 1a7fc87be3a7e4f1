"""A model folder. Its parts load when first used, and hold data only: nothing is unpickled."""

import json
import os
import zipfile
from collections.abc import Callable
from functools import cached_property, partial
from pathlib import Path
from typing import Any, BinaryIO
from weakref import WeakValueDictionary

import numpy as np

from ..errors import ModelError
from ..resources import DEFAULT_MODEL
from ..text.alphabet import Alphabet
from ..text.codes import Array, from_codes
from ..text.folding import Folding
from .bigrams import Bigrams
from .channel.confusions import Confusions
from .channel.error_model import ErrorModel
from .channel.input_method import InputMethod
from .deriving import Deriving
from .field import FieldModel
from .language_model import LanguageModel
from .lexicon import Lexicon
from .manifest import read_manifest
from .network import Network

FIELD_FILE = "field.npz"
INPUT_METHOD_FILE = "input_method.npz"


class Model(Deriving):
    """The tables of one model folder."""

    def __init__(self, path: Path) -> None:
        self.path = path

    def __reduce__(self) -> tuple[Any, ...]:
        return load_model, (None if self.is_default else self.path,)

    @property
    def is_default(self) -> bool:
        """Whether this is the model in the package."""
        return self.path == DEFAULT_MODEL.resolve()

    @cached_property
    def manifest(self) -> dict[str, Any]:
        """The manifest, once the files are found to match it."""
        # The installer has checked the packaged model, and checksums would slow every start.
        return read_manifest(self.path, checksums=not self.is_default)

    @cached_property
    def folding(self) -> Folding:
        """Traditional to Simplified."""
        return Folding(self._characters["folding"], self._characters["scripts"])

    @cached_property
    def alphabet(self) -> Alphabet:
        """The symbols that every other table is indexed by."""
        return Alphabet(from_codes(self._characters["han"]))

    @cached_property
    def character_counts(self) -> Array:
        """Each symbol's count in the corpus."""
        return self._characters["counts"].sum(axis=0)

    @cached_property
    def character_shares(self) -> Array:
        """Each symbol's share of the corpus."""
        return np.asarray(self.character_counts / self.character_counts.sum())

    @cached_property
    def language_model(self) -> LanguageModel:
        """The character n-gram model."""
        general = LanguageModel(self.file("language_model.klm"), self.alphabet)
        is_adapted = (self.path / FIELD_FILE).exists()
        return FieldModel(general, self.arrays(FIELD_FILE)) if is_adapted else general

    @cached_property
    def lexicon(self) -> Lexicon:
        """The words."""
        return Lexicon(self.arrays("lexicon.npz"), self.alphabet)

    @cached_property
    def bigrams(self) -> Bigrams:
        """The bigram table, mapped so that processes share it."""
        bonds = self._read("bigrams.npy", partial(np.load, mmap_mode="r", allow_pickle=False))
        return Bigrams(bonds, self.arrays("bigram_margins.npz"))

    @cached_property
    def confusions(self) -> Confusions:
        """The confusion sets."""
        return Confusions(self.arrays("confusions.npz"), self.alphabet)

    @cached_property
    def error_model(self) -> ErrorModel:
        """How likely each mix-up is."""
        arrays = self.arrays("error_model.npz")
        return ErrorModel(arrays, self.confusions, self.character_counts)

    @cached_property
    def network(self) -> Network:
        """The context network."""
        return Network(self.arrays("network.npz"))

    @cached_property
    def input_method(self) -> InputMethod:
        """How words are mistyped in pinyin."""
        arrays = self.or_default(INPUT_METHOD_FILE).arrays(INPUT_METHOD_FILE)
        return InputMethod(arrays, self.alphabet)

    def or_default(self, name: str) -> "Model":
        """Return this model if it has a file that not every folder has, or else the package's."""
        return self if (self.path / name).exists() else _default_model

    def log_probability(self, folded: str) -> float:
        """Return the log10 probability of a stretch of folded text, out of any context."""
        ids = self.alphabet.ids(folded)
        return float(self.language_model.score(ids[None])[0]) if folded else 0.0

    def with_error_counts(self, counts: dict[str, Array]) -> "Model":
        """Return this model with other counts of real errors. All else is shared."""
        model = Model(self.path)
        arrays = {**self.error_model.arrays, **counts}
        errors = ErrorModel(arrays, self.confusions, self.character_counts)
        vars(model).update(vars(self), error_model=errors, _derived={})
        return model

    def file(self, name: str) -> Path:
        """Return the path of one of the folder's files."""
        path = self.path / name
        if not path.is_file():
            raise ModelError(
                f"The model {self.path} has no {name}. Copy the model again, or run the "
                "training step that writes it."
            )
        return path

    def arrays(self, name: str) -> dict[str, Array]:
        """Read an `.npz` file."""
        return self._read(name, read_arrays)

    def json(self, name: str) -> Any:
        """Read a `.json` file."""
        return self._read(name, lambda path: json.loads(path.read_bytes()))

    def _read(self, name: str, read: Callable[[Path], Any]) -> Any:
        path = self.file(name)
        try:
            return read(path)
        except (OSError, ValueError, EOFError) as error:
            raise ModelError(f"{path} is damaged. Copy or train the model again.") from error

    @cached_property
    def _characters(self) -> dict[str, Array]:
        return self.arrays("characters.npz")


_default_model = Model(DEFAULT_MODEL.resolve())
_custom_models: WeakValueDictionary[tuple[Path, str], Model] = WeakValueDictionary()


def load_model(path: str | os.PathLike[str] | None = None) -> Model:
    """Open a model folder, by default the package's. All who open one folder share its tables."""
    model = Model(DEFAULT_MODEL.resolve() if path is None else Path(path).expanduser().resolve())
    if model.is_default:
        model = _default_model
    files = json.dumps(model.manifest["files"])
    return model if model.is_default else _custom_models.setdefault((model.path, files), model)


def read_arrays(file: BinaryIO | Path) -> dict[str, Array]:
    """Return an archive's arrays, each true to its checksum, or raise a ValueError."""
    arrays = {}
    try:
        with zipfile.ZipFile(file) as archive:
            for name in archive.namelist():
                with archive.open(name) as member:
                    arrays[name.removesuffix(".npy")] = np.lib.format.read_array(member)
                    # The checksum is tested at the end, which a damaged header may stop short of.
                    if member.read(1):
                        raise ValueError(f"{name} is longer than its header says")
    except Exception as error:  # Each damaged field of a ZIP or NumPy header has its own.
        raise ValueError(str(error)) from error
    return arrays

"""What the components share: settings, batching and saving."""

import os
import weakref
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from multiprocessing import parent_process
from multiprocessing.context import get_spawning_popen
from pathlib import Path
from typing import Any, Self

from spacy.language import Language
from spacy.pipeline import Pipe
from spacy.tokens import Doc
from thinc.api import Config

from ..errors import ConfigError, ModelError
from ..model.folder import Model, load_model
from ..settings import Settings
from ..user.configuration.context_files import ContextFiles, parse_context_texts
from ..user.context.index import read_context, read_texts
from ..user.word_lists import parse_allow, parse_rules, parse_terms
from . import requirement
from .config_file import APART, as_written, has_dollar, is_reloaded
from .doc_text import text_of
from .saved import Saved

_BATCH_CHARACTERS = 30_000


def _open_model(path: Any) -> Model:
    if not isinstance(path, str | os.PathLike | None):
        raise ConfigError(f"`model` must be the path of a model folder, not {path!r}.")
    return load_model(path)


# The settings that may name a file, and how each becomes its content.
_READERS: dict[str, Callable[[Any], Any]] = {
    "allow": parse_allow,
    "terms": parse_terms,
    "rules": parse_rules,
    "context": ContextFiles.parse,
    "context_texts": parse_context_texts,
    "model": _open_model,
}
# Of these, a str is a file's path.
_OPENED = ("allow", "terms", "rules", "model")


class Component(Pipe):
    """A component. Its `config` may name files; its `options` hold what is in them."""

    # Components of one sort have the same settings, and load what another has saved.
    sort: str

    def __init__(self, name: str, config: dict[str, Any], scorer: Any = None) -> None:
        self._name = name
        self.scorer = scorer
        self._config = config
        self._options: dict[str, Any] | None = None
        self._engine: Any = None
        self._pipeline: weakref.ref[Language] | None = None
        # The pipeline's config when the component was made, until that is first used.
        self._config_then: Config | None = None

    @classmethod
    def create(cls, nlp: Language, name: str, config: dict[str, Any], scorer: Any = None) -> Self:
        """Make the component for a factory. A file that cannot be read is reported at first use.

        It may be long gone, and its content about to come from `from_disk` or `from_bytes`.
        """
        component = cls(name, config, scorer)
        if not _awaits_saved_data(nlp):
            with suppress(ConfigError, ModelError):
                component._ready()
        if component._options is None:
            _read({key: value for key, value in config.items() if _is_whole(key, value)})
            component._build(_read({**config, **dict.fromkeys(config.keys() & _READERS)}))
        component._config_then = nlp.config
        component._join(nlp)
        return component

    @property
    def name(self) -> str:
        """The component's name in its pipeline."""
        return self._name

    @name.setter
    def name(self, name: str) -> None:
        # spaCy stores a config after the factory has run, and then tells the component only this.
        self._name = name
        self._write_config({k: v for k, v in self._config.items() if as_written({k: v}) != {k: v}})

    def __call__(self, doc: Doc) -> Doc:
        """Check one Doc."""
        self._ready()
        return self._process([doc], [text_of(doc)])[0]

    def pipe(self, stream: Iterable[Doc], *, batch_size: int = 128) -> Iterator[Doc]:
        """Check a stream of Docs, up to `batch_size` or about 30,000 characters at a time."""
        self._ready()
        if "thorough" in self._extras() and parent_process():
            # With `n_process` each worker has one core, and BERT takes all unless this says so.
            os.environ.setdefault("OMP_NUM_THREADS", "1")
        for docs, texts in _batches(stream, batch_size):
            try:
                done = self._process(docs, texts)
            except Exception as error:
                self.get_error_handler()(self.name, self, docs, error)
            else:
                yield from done

    def initialize(self, get_examples: Any = None, *, nlp: Language | None = None) -> None:
        """Read the files that the config names, if that is still to do. Calling it is optional."""
        self._ready()
        if nlp is not None:
            self._join(nlp)

    def to_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> None:
        """Save the settings, word lists, counts and custom model, less the keys excluded."""
        self._saved(exclude).to_disk(Path(path))
        requirement.add_beside(Path(path), self._extras())

    def from_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> Self:
        """Load what `to_disk` saved. A setting that is excluded, now or then, stays as it is."""
        return self._restore(Saved.from_disk(Path(path), exclude))

    def to_bytes(self, *, exclude: Iterable[str] = ()) -> bytes:
        """Return the settings, word lists, counts and custom model, less the keys excluded."""
        return self._saved(exclude).to_bytes()

    def from_bytes(self, data: bytes, *, exclude: Iterable[str] = ()) -> Self:
        """Load what `to_bytes` returned."""
        return self._restore(Saved.from_bytes(data, exclude))

    def __reduce__(self) -> tuple[Any, ...]:
        # A worker process maps the same model files; any other pickle must outlive them.
        saved = self._ready() if get_spawning_popen() else self.to_bytes()
        arguments = self.name, as_written(self._config), self.scorer
        return type(self), arguments, (saved, self.get_error_handler())

    def __setstate__(self, state: tuple[bytes | dict[str, Any], Any]) -> None:
        saved, error_handler = state
        self.set_error_handler(error_handler)
        self._use(Saved.from_bytes(saved).options if isinstance(saved, bytes) else saved)

    def _build(self, options: dict[str, Any]) -> Any:
        """Return the object that does the checking."""
        raise NotImplementedError

    def _process(self, docs: list[Doc], texts: list[str]) -> list[Doc]:
        """Check a batch, and return the Docs that hold the results."""
        raise NotImplementedError

    def _join(self, nlp: Language) -> None:
        self._pipeline = weakref.ref(nlp)
        requirement.add_to_meta(nlp.meta, self._extras())
        if getattr(nlp.tokenizer, "jieba_seg", None) is not None:
            from .jieba_segmenter import make_picklable

            make_picklable(nlp.tokenizer)

    def _extras(self) -> set[str]:
        return {key for key in ("thorough", "llm") if (self._options or self._config).get(key)}

    def _ready(self) -> dict[str, Any]:
        self._refuse_unsaved_keys_from_config()
        options = self._options or self._use(_read(self._config))
        self._config_then = None
        return options

    def _use(self, options: dict[str, Any]) -> dict[str, Any]:
        if "context" in options:
            # Only now is the model known: it may have been saved, and the context given anew.
            model = options.get("model") or load_model()
            options = {
                **options,
                "context": read_context(options["context"], model),
                "context_texts": read_texts(options["context_texts"], model),
            }
        self._engine = self._build(options)
        self._options = options
        return options

    def _saved(self, exclude: Iterable[str]) -> Saved:
        saved = Saved(self.sort, as_written(self._config), self._ready())
        return saved.without(exclude).without(Settings.unsaved_keys())

    def _restore(self, saved: Saved) -> Self:
        if saved.sort != self.sort:
            raise ConfigError(f"The data saved for {self.name!r} is another kind of component's.")
        self._refuse_unsaved_keys_from_config()
        saved = saved.without(Settings.unsaved_keys())
        kept = saved.options.keys()
        if self._is_fresh_from_config():
            # What differs was given to `spacy.load`, or edited in config.cfg.
            same = {k: v for k, v in saved.config.items() if is_reloaded(self._config.get(k), v)}
            kept = same.keys()
            # Put back what config.cfg has garbled, or each save would garble it further.
            garbled = {k: v for k, v in same.items() if v != self._config.get(k)}
            self._config.update(garbled)
            self._write_config(garbled)
        rest = {key: value for key, value in self._config.items() if key not in kept}
        own = {key: self._options[key] for key in rest} if self._options else _read(rest)
        self._use({**saved.options, **own})
        self._config_then = None
        return self

    def _refuse_unsaved_keys_from_config(self) -> None:
        """A pipeline's config may be a stranger's. Only at first use can it be told from a call."""
        if self._config_then is None:
            return
        is_from_call = self._pipeline and self._pipeline() and not self._is_fresh_from_config()
        for key in Settings.unsaved_keys():
            if self._config.get(key) is not None and not is_from_call:
                raise ConfigError(
                    f"`{key}` cannot come from a pipeline's config. Remove it there, and give it "
                    "to `add_pipe` or in the environment."
                )

    def _is_fresh_from_config(self) -> bool:
        """Say whether the component is unused, and was made from its pipeline's config.

        Such a pipeline gets its config after its components; `add_pipe` finds it there.
        """
        nlp = self._pipeline() if self._pipeline and self._config_then else None
        return nlp is not None and nlp.config is not self._config_then

    def _write_config(self, values: dict[str, Any]) -> None:
        """Put settings into the pipeline's config, as config.cfg may hold them."""
        nlp = self._pipeline() if self._pipeline else None
        if nlp is None:
            return
        for name in (name for name, pipe in nlp.components if pipe is self):
            written = nlp.get_pipe_config(name)
            for key, value in as_written(values).items():
                old = written.get(key)
                is_variable = isinstance(old, str) and "${" in old and old != values[key]
                if not is_variable:
                    written[key] = value
        _ = nlp.config  # Reading it renews spaCy's own copy, which a pickle has.


def _read(config: dict[str, Any]) -> dict[str, Any]:
    for key in config.keys() & _READERS:
        if config[key] == APART:
            raise ConfigError(
                f"`{key}` is saved with the component, and not in the config. Load the saved "
                f"pipeline, or give `{key}` again."
            )
    return {key: _READERS[key](v) if key in _READERS else v for key, v in config.items()}


def _is_whole(key: str, value: Any) -> bool:
    """Say whether a value can be judged alone: it is not elsewhere, nor garbled by config.cfg."""
    is_elsewhere = value == APART or (key in _OPENED and isinstance(value, str))
    return not (is_elsewhere or has_dollar(value))


def _awaits_saved_data(nlp: Language) -> bool:
    """Say whether a pipeline has a saved one's meta, but nothing else of it yet.

    This only spares `spacy.load` the reading of files: the result is the same either way.
    """
    is_begun = any(isinstance(pipe, Component) and pipe._options for _, pipe in nlp.components)
    return requirement.is_in(nlp.meta) and nlp.path is None and not is_begun


def _batches(stream: Iterable[Doc], most_docs: int) -> Iterator[tuple[list[Doc], list[str]]]:
    docs: list[Doc] = []
    texts: list[str] = []
    size = 0
    for doc in stream:
        docs.append(doc)
        texts.append(text_of(doc))
        size += len(texts[-1]) + 1
        if size >= _BATCH_CHARACTERS or len(docs) >= most_docs:
            yield docs, texts
            docs, texts, size = [], [], 0
    if docs:
        yield docs, texts

"""Making a jieba pipeline picklable, which `n_process` needs where processes are spawned."""

import threading
from typing import Any

import jieba


class _Segmenter(jieba.Tokenizer):
    """A jieba tokenizer that pickles with its dictionary, the user's own words included."""

    def __getstate__(self) -> dict[str, Any]:
        return {key: value for key, value in vars(self).items() if key != "lock"}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__ = {**state, "lock": threading.RLock()}

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        return getattr(jieba, name)


def make_picklable(tokenizer: Any) -> None:
    """Swap the jieba module in spaCy's tokenizer for an object that does the same and pickles."""
    if tokenizer.jieba_seg is jieba:
        segmenter = _Segmenter.__new__(_Segmenter)
        # The state is shared, so `jieba.add_word` and the like still reach the pipeline.
        segmenter.__dict__ = vars(jieba.dt)
        tokenizer.jieba_seg = segmenter

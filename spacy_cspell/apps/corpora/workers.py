"""The Ray actors that check rows."""

import json
from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import partial
from typing import Any

import pyarrow as pa
from ray.data import ActorPoolStrategy, Dataset

from ...checker import Checker
from ...errors import ConfigError, InputError, LlmError
from ...finding import Finding, apply_findings
from ...formats import limits
from ...formats.data.rows import DataRow
from ...model.folder import load_model
from ...settings import Settings
from ...user.configuration.context_files import parse_context_texts
from ...user.context.index import read_context
from ...user.word_lists import parse_allow, parse_rules, parse_terms

FINDINGS, CORRECTED, ERROR = "cspell_findings", "cspell_corrected", "cspell_error"
# What a finding's message gains if the corrected text lacks it, before the reason.
LEFT = " Not applied: "
_FINDING_FIELDS = {
    "start": pa.int64(),
    "end": pa.int64(),
    "text": pa.string(),
    "suggestions": pa.list_(pa.string()),
    "kind": pa.string(),
    "confidence": pa.float64(),
    "message": pa.string(),
    "sources": pa.list_(pa.string()),
}
_ADDED = pa.schema(
    {FINDINGS: pa.list_(pa.struct(_FINDING_FIELDS)), CORRECTED: pa.string(), ERROR: pa.string()}
)

# A row's text, or why it has none.
Text = str | InputError


def portable_settings(settings: Mapping[str, Any]) -> dict[str, Any]:
    """Check the settings, and read the word lists and the context, which workers may not have."""
    settings = Settings.read(settings).arguments
    model = load_model(settings.get("model"))
    portable = {
        **settings,
        "allow": parse_allow(settings.get("allow")),
        "terms": parse_terms(settings.get("terms")),
        "rules": parse_rules(settings.get("rules")),
        "context": read_context(settings.get("context"), model),
        "context_texts": parse_context_texts(settings.get("context_texts")),
    }
    # This also prepares BERT and sends the probe, once, before any worker needs them.
    if llm := Checker(**portable).llm:
        llm.reader.score()
        portable["llm_url"] = llm.reader.address.url
    if settings.get("model") is not None:
        portable["model"] = model.path
    return portable


def map_workers(
    dataset: Dataset, worker: type, column: str, workers: int | None, settings: dict[str, Any]
) -> Dataset:
    """Map a pool of actors over a Dataset."""
    if workers is not None and (type(workers) is not int or workers < 1):
        raise ConfigError(f"`workers` must be a whole number from 1 up, not {workers!r}.")
    return dataset.map_batches(
        worker,
        batch_format="pyarrow",
        batch_size=None,
        compute=ActorPoolStrategy(size=workers) if workers else ActorPoolStrategy(min_size=1),
        fn_constructor_args=(column, settings),
        num_cpus=1,
    )


def with_added_columns(table: pa.Table, rows: Sequence[Mapping[str, Any]]) -> pa.Table:
    """Append the checker's columns to a table, in place of any from an earlier run."""
    table = table.drop_columns([name for name in _ADDED.names if name in table.column_names])
    for field in _ADDED:
        table = table.append_column(field, pa.array([row[field.name] for row in rows], field.type))
    return table


class _Worker:
    def __init__(self, column: str, settings: dict[str, Any]) -> None:
        self._column = column
        self._checker = Checker(**settings)

    def _check(self, texts: Sequence[Text], rows: Sequence[DataRow]) -> list[dict[str, Any]]:
        """Return each row's added fields."""
        good = [text for text in texts if isinstance(text, str)]
        try:
            found = iter(list(self._checker.check_many(good)))
        except LlmError:
            raise  # The next row would fare no better, and a run that fails can go on later.
        except Exception as error:
            if len(texts) == 1:
                is_unread = isinstance(error, InputError)
                return [_failed(str(error) if is_unread else f"The checker failed: {error!r}")]
            return [self._check([text], [row])[0] for text, row in zip(texts, rows, strict=True)]
        return [
            self._checked(text, next(found), row) if isinstance(text, str) else _failed(str(text))
            for text, row in zip(texts, rows, strict=True)
        ]

    def _checked(self, text: str, findings: list[Finding], row: DataRow) -> dict[str, Any]:
        records, applied = [], []
        for finding in findings:
            records.append({name: getattr(finding, name) for name in _FINDING_FIELDS})
            if finding.suggestions and (why := row.why_left(f"{self._column}.", text, finding)):
                records[-1]["message"] += f"{LEFT}{why}."
            else:
                applied.append(finding)
        return {FINDINGS: records, CORRECTED: apply_findings(text, applied), ERROR: None}

    def _text(self, value: object) -> Text:
        # Ray would try for ever a row that no worker has the memory for.
        if isinstance(value, str | bytes) and _size(value) > limits.ROW:
            return InputError(f"`{self._column}` is over {limits.ROW // limits.MEGABYTE} MB.")
        if isinstance(value, bytes):
            try:
                return value.decode("utf-8")
            except UnicodeDecodeError:
                return InputError(f"`{self._column}` is not UTF-8.")
        if isinstance(value, str):
            return value
        problem = "missing or null" if value is None else f"not text but {type(value).__name__}"
        return InputError(f"`{self._column}` is {problem}.")


class TableWorker(_Worker):
    """Adds the checker's columns to a table."""

    def __call__(self, table: pa.Table) -> pa.Table:
        values = [None] * len(table)
        if self._column in table.column_names:
            column = table[self._column]
            # Arrow lets bad UTF-8 into a string column, and then cannot convert any of it.
            is_text = column.type in (pa.string(), pa.large_string())
            values = (column.cast(pa.large_binary()) if is_text else column).to_pylist()
        rows = [DataRow(partial(_table_row, table, index)) for index in range(len(table))]
        return with_added_columns(table, self._check(list(map(self._text, values)), rows))


class JsonLinesWorker(_Worker):
    """Adds the checker's fields to each JSON line. The rest of the line stays byte for byte."""

    def __call__(self, table: pa.Table) -> pa.Table:
        rows = table.to_pylist()
        objects = [
            InputError(row["damage"]) if row["damage"] else _parsed(row["line"]) for row in rows
        ]
        texts = [self._text(o.get(self._column)) if isinstance(o, dict) else o for o in objects]
        results = self._check(texts, [DataRow(partial(_own_fields, each)) for each in objects])
        for row, result in zip(rows, results, strict=True):
            if result[ERROR]:
                result[ERROR] = f"{row['file']}, line {row['number']}: {result[ERROR]}"
        lines = map(_extended, (row["line"] for row in rows), objects, results)
        return pa.table(
            {
                "line": pa.array(lines, pa.large_binary()),
                "characters": pa.array([len(r[CORRECTED] or "") for r in results], pa.int64()),
                "findings": pa.array([len(r[FINDINGS]) for r in results], pa.int64()),
                "left": pa.array([count_left(r[FINDINGS]) for r in results], pa.int64()),
                ERROR: pa.array([result[ERROR] for result in results], pa.string()),
            }
        )


def count_left(findings: Sequence[Mapping[str, Any]]) -> int:
    """Count the findings that a corrected text lacks for its row's sake."""
    return sum(LEFT in finding["message"] for finding in findings)


def _size(value: str | bytes) -> int:
    return len(value if isinstance(value, bytes) else value.encode("utf-8", "replace"))


def _own_fields(row: Any) -> dict[str, Any]:
    """An earlier run's findings have offsets, but are replaced."""
    return {key: value for key, value in row.items() if key not in _ADDED.names}


def _table_row(table: pa.Table, index: int) -> dict[str, Any]:
    row = {}
    for name, column in zip(table.column_names, table.columns, strict=True):
        # Python has no value for bad UTF-8 or some times, and those are no offsets.
        with suppress(ValueError, OverflowError):
            value = column[index].as_py()
            # Ray keeps a column of NumPy arrays as tensors.
            row[name] = value.tolist() if hasattr(value, "tolist") else value
    return _own_fields(row)


def _failed(cause: str) -> dict[str, Any]:
    return {FINDINGS: [], CORRECTED: None, ERROR: cause}


def _parsed(line: bytes) -> dict[str, Any] | InputError:
    try:
        row = json.loads(line.decode("utf-8"))
    except UnicodeDecodeError:
        return InputError("this is not UTF-8.")
    except (ValueError, RecursionError) as error:
        return InputError(f"this is not JSON ({getattr(error, 'msg', 'it is too large')}).")
    return row if isinstance(row, dict) else InputError("this is not a JSON object.")


def _extended(line: bytes, row: dict[str, Any] | InputError, added: dict[str, Any]) -> bytes:
    if isinstance(row, InputError):
        return _encoded({**added, "cspell_line": line.decode("utf-8", "backslashreplace")})
    if not row or row.keys() & added.keys():
        return _encoded({**row, **added})
    return line[:-1] + b", " + _encoded(added)[1:]


def _encoded(row: dict[str, Any]) -> bytes:
    # A lone surrogate becomes the JSON escape that it came in as.
    return json.dumps(row, ensure_ascii=False).encode("utf-8", "backslashreplace") + b"\n"

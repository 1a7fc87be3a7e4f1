"""Which files the cache's entries come from, so that their text goes when they do.

Each context has a listing in the cache. An entry stays only while some listing vouches for it.
"""

import os
from collections.abc import Mapping
from contextlib import suppress

import numpy as np

from .cache import Cache
from .files import File

_PREFIX = "listing-"


def put(cache: Cache, context: str, keys: Mapping[File, str], index: str) -> None:
    """Note the entries of a context's files and of its index, in place of its earlier ones."""
    listing = {
        # As bytes, since the next reader may have another locale.
        "paths": np.array([os.fsencode(os.path.abspath(file.name)) for file in keys], np.bytes_),
        "sizes": np.array([file.status.st_size for file in keys], np.int64),
        "keys": np.array(list(keys.values()), np.str_),
        "index": np.array(index),
    }
    cache.put(_PREFIX + context, listing)


def wanted(cache: Cache) -> set[str]:
    """Return the entries whose files are still there. An index needs all of its files."""
    names = set()
    for name, listing in cache.peek(_PREFIX):
        with suppress(KeyError):
            rows = zip(*(listing[key].tolist() for key in ("paths", "sizes", "keys")), strict=True)
            # A fresh checkout changes every file's time, so only the size tells of an edit.
            if keys := [key for path, size, key in rows if _size(path) == size]:
                names.update([name, *keys])
            if len(keys) == len(listing["keys"]):
                names.add(str(listing["index"]))
    return names


def _size(path: bytes) -> int | None:
    with suppress(OSError):
        return os.path.getsize(path)
    return None

"""Fail unless a wheel is small enough to publish, and has all of the package's files."""

import subprocess
import sys
import zipfile
from pathlib import Path

MOST_BYTES = 97_000_000


def main(wheel: Path) -> None:
    tracked = subprocess.check_output(["git", "ls-files", "-z", "spacy_cspell", "assets/rules"])
    names = tracked.decode().split("\0")[:-1]
    wanted = {name.replace("assets/", "spacy_cspell/", 1) for name in names}
    with zipfile.ZipFile(wheel) as archive:
        if missing := wanted - set(archive.namelist()):
            sys.exit(f"{wheel.name} lacks {', '.join(sorted(missing))}.")
    size = wheel.stat().st_size
    print(f"{wheel.name} has {size:,} bytes.")
    if size >= MOST_BYTES:
        sys.exit(f"It must stay under {MOST_BYTES:,}.")


if __name__ == "__main__":
    main(Path(sys.argv[1]))

"""Nothing reports home, whatever the libraries do by default."""

import os
import shutil
import subprocess
import sys

import pytest

SWITCHES = {"onnxruntime": "ORT_DISABLE_TELEMETRY", "huggingface_hub": "HF_HUB_DISABLE_TELEMETRY"}
# Every Python process runs this first. A library whose switch is not set is never loaded, so a
# failing test sends nothing either.
GUARD = f"""
import os, sys

def guard(event, arguments):
    switch = {SWITCHES}.get(arguments[0]) if event == "import" else None
    if switch and os.environ.get(switch) != "1":
        raise SystemExit(f"{{arguments[0]}} is imported without {{switch}}")
    if event == "socket.getaddrinfo" or event == "socket.connect" and type(arguments[1]) is tuple:
        raise SystemExit(f"{{event}} {{arguments}}")

sys.addaudithook(guard)
"""


@pytest.fixture
def check(toy_bert, tmp_path):
    """Run a thorough check as a user who has set nothing, with an empty home folder."""
    (tmp_path / "sitecustomize.py").write_text(GUARD)
    (tmp_path / "a.txt").write_text("我们因该早点出发。", encoding="utf-8")
    (tmp_path / "home").mkdir()
    environment = {
        name: value
        for name, value in os.environ.items()
        if name not in SWITCHES.values() and not name.startswith("XDG_")
    }
    search_path = filter(None, [str(tmp_path), os.environ.get("PYTHONPATH")])
    environment |= {"HOME": str(tmp_path / "home"), "PYTHONPATH": os.pathsep.join(search_path)}

    def run(*flags, under=()):
        command = [*under, sys.executable, "-m", "spacy_cspell", "check", "a.txt", "--thorough"]
        command += ["--threshold", "0", *flags]
        done = subprocess.run(
            command, cwd=tmp_path, env=environment, capture_output=True, encoding="utf-8"
        )
        assert done.returncode == 1 and "a.txt:1:" in done.stdout, done.stderr

    return run


@pytest.mark.parametrize("jobs", ["1", "2"])
def test_telemetry_is_off_before_the_import_and_no_device_id_is_kept(check, tmp_path, jobs):
    check("--jobs", jobs)
    assert list((tmp_path / "home").iterdir()) == []


@pytest.mark.skipif(not shutil.which("strace"), reason="needs strace")
def test_a_thorough_check_opens_no_connection_from_native_code_either(check, tmp_path):
    check(under=["strace", "--follow-forks", "--seccomp-bpf", "--trace=%network", "-o", "calls"])
    calls = (tmp_path / "calls").read_text()
    assert "exited with 1" in calls and "AF_INET" not in calls


def test_the_users_own_choice_stands():
    code = "import os, spacy_cspell.engine.thorough; print(os.environ['ORT_DISABLE_TELEMETRY'])"
    environment = os.environ | {"ORT_DISABLE_TELEMETRY": "0"}
    assert subprocess.check_output([sys.executable, "-c", code], env=environment).strip() == b"0"

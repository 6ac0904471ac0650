"""Runs the built program as a user would, in a folder that is removed afterwards."""
import json
import os
import re
import shutil
import subprocess
import tempfile
import time
import unittest
from pathlib import Path
from typing import Any, Callable

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("SIMSMT_BUILD", ROOT / "build"))
# Seconds after which a test takes the program for hung. Sanitizers make it many times slower.
PATIENCE = 3000 if os.environ.get("SIMSMT_SANITIZE") else 300
Outcome = subprocess.CompletedProcess[str]

# A true goal that no solver settles, so that a run lasts until it is ended: no cube is the sum of two others.
ENDLESS = "  fermat: forall x, y, z in int. x > 0 and y > 0 => x * x * x + y * y * y != z * z * z\n"


def without_times(text: str) -> str:
    return re.sub(r"\d+\.\d+ s", "", text)


class Sandbox(unittest.TestCase):
    """It starts with tests/cases, where cas_counter.yaml is proved and lost_update.yaml is its false twin."""

    def setUp(self) -> None:
        self.folder = Path(tempfile.mkdtemp(prefix="simsmt-test-")).resolve()
        self.addCleanup(shutil.rmtree, self.folder)
        shutil.copytree(ROOT / "tests/cases", self.folder, dirs_exist_ok=True)
        (self.folder / "tmp").mkdir()
        self.environment = {"PATH": f"{BUILD}:{os.environ['PATH']}", "HOME": str(self.folder), "TERM": "xterm",
                            "TMPDIR": str(self.folder / "tmp")}

    def write(self, name: str, text: str) -> str:
        (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
        (self.folder / name).write_text(text)
        return name

    def read(self, name: str) -> str:
        return (self.folder / name).read_text()

    def edited(self, name: str, old: str, new: str) -> str:
        self.assertIn(old, self.read(name))
        return self.read(name).replace(old, new, 1)

    def endless_proof(self) -> str:
        return self.edited("cas_counter.yaml", "relation:\n", "relation:\n" + ENDLESS)

    def script(self, name: str, body: str) -> str:
        (self.folder / self.write(name, f"#!/bin/sh\n{body}\n")).chmod(0o755)
        return "./" + name

    def command(self, *words: str | Path, expect: int | None = 0) -> Outcome:
        outcome = subprocess.run(words, cwd=self.folder, env=self.environment, stdin=subprocess.DEVNULL,
                                 capture_output=True, text=True, errors="replace", timeout=2 * PATIENCE)
        if expect is not None:
            self.assertEqual(outcome.returncode, expect, f"{words}\n{outcome.stdout[-3000:]}{outcome.stderr}")
        return outcome

    def simsmt(self, *words: str, expect: int | None = 0) -> Outcome:
        return self.command("simsmt", *words, expect=expect)

    def result(self, *words: str, expect: int | None = 0) -> Any:
        return json.loads(self.simsmt(*words, "--json", expect=expect).stdout)

    def refused(self, message: str, *words: str) -> None:
        outcome = self.simsmt(*words, expect=2)
        self.assertIn(message, outcome.stderr)
        self.assertNotIn("proved", outcome.stdout)

    def start(self, *words: str) -> "subprocess.Popen[bytes]":
        """In a session of its own, with all its output in the file `log`."""
        with open(self.folder / "log", "w") as log:
            process = subprocess.Popen(["env", "--default-signal=INT", "simsmt", *words], cwd=self.folder,
                                       env=self.environment, stdout=log, stderr=log, start_new_session=True)
        self.addCleanup(process.wait)
        self.addCleanup(process.kill)
        return process

    def processes(self) -> list[str]:
        """The names of those that run in the folder."""
        names = []
        for entry in Path("/proc").glob("[0-9]*"):
            try:
                if (entry / "cwd").readlink() == self.folder:
                    names.append((entry / "comm").read_text().strip())
            except OSError:
                continue
        return names

    def wait_until(self, condition: Callable[[], object]) -> None:
        deadline = time.monotonic() + 60
        while not condition():
            if time.monotonic() > deadline:
                logs = "".join(path.read_text() for path in self.folder.glob("log"))
                self.fail(f"waited in vain, with the processes {self.processes()}:\n{logs}")
            time.sleep(0.01)

"""Lundberg from Python, through one `lundberg batch` process. It needs pandas.

    lundberg = Lundberg("path/to/lundberg")
    lundberg.ruin(wait="exp(1)", claims="erlang(2, 2)", premium=1.2, u=[0, 5, 10])   # a DataFrame
    lundberg.ruin(wait="exp(lambda)", claims="exp(beta)", premium="c")               # a Formula

A method is a command and a keyword is an option, each with _ for -. A list gives several values, True is a flag, a dict is
for `set` or `threshold`, and a model file or an expression goes first. Notes become warnings.
An interrupt stops the work of its request, and the next call starts a new process.
"""
import contextlib
import json
import os
import signal
import subprocess
import threading
import warnings
from collections.abc import Iterable, Mapping
from decimal import Decimal
from functools import partial
from typing import Any, Callable, Iterator, Union

import pandas


class Refusal(Exception):
    """A command without an answer. The status is 2 for bad input, and 3 for a sound question."""

    def __init__(self, message: str, status: int) -> None:
        super().__init__(message)
        self.status = status


class Formula:
    """A formula that typesets itself in Jupyter. As a string it is the text that the commands read."""

    def __init__(self, text: str, latex: str) -> None:
        self.text, self.latex = text, latex

    def __repr__(self) -> str:
        return self.text

    def _repr_latex_(self) -> str:
        return self.latex.replace("\\allowbreak", "").replace("\\[", "$$", 1).replace("\\]", "$$")


def _text(value: object) -> str:
    if isinstance(value, Iterable) and not isinstance(value, str):
        return ",".join(map(str, value))
    return str(value)


def _double(text: str) -> float:
    if Decimal(text) and not 1e-323 < abs(float(text)) < 1e308:
        warnings.warn('a number is outside the range of a double; format="csv" keeps it')
    return float(text)


def _options(options: Mapping[str, object]) -> Iterator[str]:
    for name, value in options.items():
        option = "--" + name.rstrip("_").replace("_", "-")
        if isinstance(value, Mapping):
            mark = "=" if name == "set" else ": "
            yield from (f"{option}={key}{mark}{_text(values)}" for key, values in value.items())
        elif value is not None and value is not False:
            yield option if value is True else f"{option}={_text(value)}"


class Lundberg:
    """Keeps one process, which starts at the first call. The launcher is $LUNDBERG, or lundberg on the PATH, unless given."""

    def __init__(self, launcher: Union[str, "os.PathLike[str]", None] = None) -> None:
        self._command = [os.fspath(launcher or os.environ.get("LUNDBERG", "lundberg")), "batch"]
        self._folder = os.getcwd()
        self._process: Any = None
        self._owes_reply = False
        self._lock = threading.Lock()

    def __getattr__(self, command: str) -> Callable[..., Any]:
        if command.startswith("_"):
            raise AttributeError(command)
        return partial(self.run, command.replace("_", "-"))

    def run(self, command: str, *words: object, **options: object) -> Union[pandas.DataFrame, Formula, str]:
        reply = self._ask(json.dumps({"args": [command, *map(str, words), *_options(options)]}))
        for note in reply["notes"]:
            warnings.warn(note, stacklevel=2)
        if reply["status"] != 0:
            raise Refusal(reply["error"], reply["status"])
        if "formula" in reply:
            return Formula(reply["formula"]["text"], reply["formula"]["latex"])
        return pandas.DataFrame(reply["table"]) if "table" in reply else reply["text"]

    def _ask(self, request: str) -> Any:
        with self._lock:
            if self._process and (self._owes_reply or self._process.poll() is not None):
                self.close()
            # In a group of its own, the process does not get the Ctrl-C that a terminal or Jupyter sends to ours.
            self._process = process = self._process or subprocess.Popen(
                self._command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, encoding="utf-8", cwd=self._folder,
                start_new_session=True, creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0))
            self._owes_reply = True
            try:
                print(request, file=process.stdin, flush=True)
                line = process.stdout.readline()
                if not line.endswith("\n"):
                    raise OSError("the Lundberg process has ended")
            except BaseException:
                # The work is no longer wanted, and its late reply would be taken for that of the next request.
                self.close()
                raise
            self._owes_reply = False
        return json.loads(line, parse_float=_double)

    def close(self) -> None:
        process, self._process = self._process, None
        if not process:
            return
        with contextlib.suppress(OSError):
            if process.poll() is None and hasattr(os, "killpg"):
                os.killpg(process.pid, signal.SIGKILL)
        process.kill()
        for stream in (process.stdin, process.stdout):
            with contextlib.suppress(OSError):
                stream.close()
        process.wait()

    def __enter__(self) -> "Lundberg":
        return self

    def __exit__(self, *error: object) -> None:
        self.close()

"""Finding the command `evolve`, and calling it."""

import json
import os
import re
import shutil
import subprocess
import sys
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TypeAlias

Setting: TypeAlias = "bool | int | float | str | Sequence[Setting] | Mapping[str, Setting] | None"
"""The value of a key of an experiment."""

_BAD_INPUT = 2  # an exit status


def binary() -> str:
    """Returns the one that $IRISGP_BINARY names, or the wheel's own, or the one on PATH."""
    own = Path(__file__).parent / "bin" / ("evolve.exe" if os.name == "nt" else "evolve")
    wanted = os.environ.get("IRISGP_BINARY") or (str(own) if own.exists() else "evolve")
    found = shutil.which(wanted)
    if found is None:
        raise FileNotFoundError(
            f"cannot run {wanted}: install a wheel of irisgp for this platform, "
            "put evolve on PATH, or set IRISGP_BINARY to its path"
        )
    return found


def to_yaml(value: Setting) -> str:
    """Writes a value on one line. That is JSON, but for the escapes of characters beyond ASCII."""
    text = json.dumps(value, ensure_ascii=False, allow_nan=False, default=_from_numpy)
    return re.sub(r"[^ -~]", lambda match: f"\\U{ord(match[0]):08x}", text)


def duration(max_time: float | None) -> str | None:
    """Writes a number of seconds as an experiment does."""
    if isinstance(max_time, str):
        raise TypeError(f"max_time must be a number of seconds, not {max_time!r}")
    return None if max_time is None else f"{max_time:f}s"


def _from_numpy(value: object) -> object:
    if hasattr(value, "tolist"):
        return value.tolist()
    raise TypeError(f"an experiment cannot hold {value!r}")


def evolve(arguments: Sequence[str], scratch: Path, *, verbose: bool = False) -> tuple[bytes, str]:
    """Runs the command, and returns its output and its notes. Errors leave out the name of the scratch folder.

    Bad input raises ValueError, and any other failure RuntimeError.
    """
    lines = []
    with (
        open(scratch / "output", "w+b") as output,
        subprocess.Popen(
            [binary(), *arguments],
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=subprocess.PIPE,
            encoding="utf-8",
            errors="replace",
        ) as process,
    ):
        try:
            for line in process.stderr or ():
                lines.append(line.replace(f"{scratch}{os.sep}", ""))
                if verbose:
                    print(lines[-1], end="", file=sys.stderr)
        except BaseException:  # such as an interrupt in a notebook, which does not reach the process
            process.kill()
            raise
        status = process.wait()
        notes = "".join(lines)
        if status != 0:
            _, _, cause = notes.partition("evolve: ")
            raise (ValueError if status == _BAD_INPUT else RuntimeError)(
                cause.strip() or f"evolve ended with status {status}\n{notes}"
            )
        output.seek(0)
        return output.read(), notes

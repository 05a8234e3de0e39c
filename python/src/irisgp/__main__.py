"""`python -m irisgp` is the command `evolve`."""

import os
import subprocess
import sys

from ._command import binary

if __name__ == "__main__":
    command = [binary(), *sys.argv[1:]]
    if os.name == "posix":
        os.execv(command[0], command)
    sys.exit(subprocess.call(command))

#!/usr/bin/env python3
"""A compiler launcher, for the tests that build a clone of this checkout.

Where the build in QUOIN_REUSED_BUILD has compiled the same files with the same options, it copies
that object, once the preprocessor has found every header in the clone. That saves minutes. ccache
would not, since the clone's paths differ.
"""

import json
import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

TAKE_A_PATH = ("-o", "-c", "-MF", "-MT")


def value_of(option: str, command: list[str]) -> str:
    return command[command.index(option) + 1]


def recipe(command: list[str]) -> tuple[str, set[str], list[str]]:
    """What decides an object: its name, the options, and the names of the files in its batch."""
    options = {word for before, word in zip(command, command[1:])
               if before not in TAKE_A_PATH and not word.startswith(("-I", "-M", "-W"))}
    source = Path(value_of("-c", command)).read_text(encoding="utf-8")
    return (value_of("-o", command).rpartition("CMakeFiles/")[2], options,
            re.findall(r'(?m)^#include ".*?([^/]*)"', source))


def main(command: list[str]) -> int:
    database = Path(os.environ["QUOIN_REUSED_BUILD"], "compile_commands.json")
    wanted = recipe(command)
    for entry in json.loads(database.read_text(encoding="utf-8")) if database.exists() else []:
        known = shlex.split(entry["command"])
        built = Path(entry["directory"], value_of("-o", known))
        if str(built).endswith(wanted[0]) and built.exists() and recipe(known) == wanted:
            status = subprocess.call([*command, "-M"])
            if status == 0:
                shutil.copy(built, value_of("-o", command))
            return status
    return subprocess.call(command)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))

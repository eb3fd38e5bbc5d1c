"""Keep requirements.txt and the lower bounds of pyproject.toml true.

update   rewrites requirements.txt from pyproject.toml, moving only the pins that must move
check    resolves the pins, from wheels alone, for every supported Python and system
oldest   runs the library's tests and builds a chapter on the oldest versions that pyproject.toml allows
"""

import argparse
import os
import subprocess
import sys
import tempfile
from itertools import product
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
PINS = ROOT / "requirements.txt"
HEADER = "# Written by `python tools/pins.py update`. pyproject.toml holds the ranges.\n-e .\n"
PYTHONS = ("3.11.0", "3.12.0", "3.13.0", "3.14.0")
SYSTEMS = (
    "x86_64-manylinux_2_28",
    "aarch64-manylinux_2_28",
    "x86_64-apple-darwin",
    "aarch64-apple-darwin",
    "x86_64-pc-windows-msvc",
)
# Later releases have no wheel for an Intel Mac, or need a package that has none.
CEILINGS = "argon2-cffi-bindings<26\nnbconvert<7.18\n"
# Beside JupyterLab, later releases compile 39 grammars whenever they are imported, which takes a second.
CEILINGS += "jsonschema<4.25\n"
LIBRARY_TESTS = ("tests/core", "tests/test_quaternion.py", "tests/test_euler.py", "tests/test_kinematics.py")
CHAPTER = "book/attitude/quaternions.md"


def uv(*arguments: str | Path, given: str = "") -> str:
    command = [sys.executable, "-m", "uv", "--quiet", *map(str, arguments)]
    settings = os.environ | {"MACOSX_DEPLOYMENT_TARGET": "14.0"}
    done = subprocess.run(command, input=given, cwd=ROOT, env=settings, text=True, stdout=subprocess.PIPE)
    if done.returncode:
        sys.exit(f"failed: uv {' '.join(command[4:])}")
    return done.stdout


def resolve(*arguments: str | Path, given: str) -> str:
    return uv("pip", "compile", "--no-annotate", "--no-header", *arguments, given=given)


def pinned() -> str:
    return "".join(line for line in PINS.read_text("utf-8").splitlines(keepends=True) if "==" in line)


def update() -> None:
    with tempfile.TemporaryDirectory() as folder:
        preferred = Path(folder, "pins.txt")
        preferred.write_text(pinned(), "utf-8")
        everywhere = ("--universal", "--python-version", PYTHONS[0], "--fork-strategy", "fewest")
        resolve("pyproject.toml", "--extra=dev", *everywhere, "-c", "-", "-o", preferred, given=CEILINGS)
        PINS.write_text(HEADER + preferred.read_text("utf-8"), "utf-8")


def check() -> None:
    pins = pinned()
    allowed = {line.partition(" ;")[0] for line in pins.splitlines()}
    for python, system in product(PYTHONS, SYSTEMS):
        target = ("--python-version", python, "--python-platform", system, "--only-binary=:all:")
        needed = resolve("pyproject.toml", "--extra=dev", *target, "-c", "-", given=pins).splitlines()
        if loose := set(needed) - allowed:
            sys.exit(f"{system}, Python {python}: {', '.join(loose)} not pinned. Run tools/pins.py update.")
    print(f"The pins resolve for Python {', '.join(PYTHONS)} on each of {len(SYSTEMS)} systems.")


def oldest() -> None:
    with tempfile.TemporaryDirectory() as folder:
        uv("venv", "--python", sys.executable, folder)
        python = Path(folder, "Scripts/python.exe" if os.name == "nt" else "bin/python")
        install = ("pip", "install", "--python", python, "--resolution=lowest-direct")

        def run(*arguments: str) -> None:
            if subprocess.run([python, *arguments], cwd=ROOT).returncode:
                sys.exit("That failed on the oldest versions. Mend it, or raise a bound in pyproject.toml.")

        # The library alone allows an older NumPy than the figures do. The rest are the tests' oracles.
        uv(*install, "-r", "pyproject.toml", "-e", ".", "pytest>=8", "scipy>=1.15", "sympy>=1.13")
        run("-m", "pytest", "-q", "--noconftest", *LIBRARY_TESTS)
        uv(*install, "-r", "pyproject.toml", "--extra=book")
        run("tools/preview.py", CHAPTER, "--no-browser")


if __name__ == "__main__":
    actions = {action.__name__: action for action in (update, check, oldest)}
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("action", choices=actions)
    actions[parser.parse_args().action]()

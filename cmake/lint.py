#!/usr/bin/env python3
"""Runs every linter on the project, or on the files under the given paths. Needs a built tree.

clang-tidy is slow, so a translation unit that passed is remembered by the contents of all that
it includes, and is not checked again until one of those changes.
"""

import argparse
import hashlib
import json
import os
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BUILD = ROOT / "build"
# Samples from a release must never change, so the linters leave them alone.
FROZEN = ROOT / "tests" / "released" / "samples"
CACHE = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache")) / "bigboard" / "lint"
# Debian's ESLint keeps its modules here, where a Node.js from elsewhere does not look.
ESLINT = ["env", "NODE_PATH=/usr/share/nodejs", "eslint", "--max-warnings=0", "--format=unix"]
TSC = ["tsc", "--allowJs", "--checkJs", "--strict", "--noEmit", "--skipDefaultLibCheck",
       "--target", "es2022", "--module", "es2022", "--lib", "es2022,dom,dom.iterable"]


@dataclass
class Unit:
    """A file as the compiler sees it. A unity file stands for the sources that it includes."""

    file: Path
    flags: list[str]

    def sources(self) -> set[Path]:
        if BUILD not in self.file.parents:
            return {self.file}
        lines = self.file.read_text().splitlines()
        return {Path(line.split('"')[1]) for line in lines if line.startswith('#include "/')}

    def configuration(self) -> Path:
        return nearest(min(self.sources()), ".clang-tidy") or ROOT / ".clang-tidy"

    def fingerprint(self) -> str:
        rule = subprocess.run(["clang", "-MM", "-w", *self.flags, self.file], cwd=ROOT,
                              capture_output=True, text=True).stdout
        inputs = [ROOT / name for name in shlex.split(rule.replace("\\\n", " "))[1:]]
        digest = hashlib.sha256(" ".join(self.flags).replace(str(ROOT), "").encode())
        for path in [self.configuration(), self.file, *inputs]:
            digest.update(path.read_bytes().replace(bytes(ROOT), b""))
        return digest.hexdigest()


def nearest(source: Path, name: str) -> Path | None:
    folders = [folder for folder in source.parents if folder.is_relative_to(ROOT)]
    return next((folder / name for folder in folders if (folder / name).exists()), None)


def project_files(paths: list[str]) -> list[Path]:
    names = subprocess.check_output(
        ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard", "--", *paths],
        cwd=ROOT, text=True).split("\0")
    files = {ROOT / name for name in names if (ROOT / name).is_file()}
    return sorted(file for file in files if FROZEN not in file.parents)


def built_units(build: Path) -> list[Unit]:
    units: dict[str, Unit] = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        words = shlex.split(entry["command"])
        flags = [word for word in words[1:words.index("-o")]
                 if word == "-fwasm-exceptions" or not word.startswith(("-f", "-Werror"))]
        units.setdefault(entry["file"], Unit(Path(entry["file"]), flags))
    return list(units.values())


def units_for(sources: set[Path]) -> list[Unit]:
    """A source is checked as the native build compiles it, or else as the browser's build does.

    Sources that only the cross compiler builds take their flags from a compile_flags.txt.
    """
    units: list[Unit] = []
    for build in (BUILD, BUILD / "wasm"):
        if (build / "compile_commands.json").exists():
            units += [unit for unit in built_units(build) if unit.sources() & sources]
            sources = sources.difference(*(unit.sources() for unit in units))
    for source in sorted(sources):
        listing = nearest(source, "compile_flags.txt")
        if listing is None:
            sys.exit(f"{source.relative_to(ROOT)}: not built, and no compile_flags.txt covers it")
        units.append(Unit(source, [
            f"-I{(listing.parent / flag[2:]).resolve()}" if flag.startswith("-I") else flag
            for flag in listing.read_text().split()]))
    return units


def tidy(unit: Unit) -> bool:
    passed = CACHE / unit.fingerprint()
    if passed.exists():
        return True
    # This check runs only for a target without threads, where it objects to constexpr members.
    result = subprocess.run(["clang-tidy", "--quiet", f"--config-file={unit.configuration()}",
                             "--checks=-bugprone-dynamic-static-initializers",
                             unit.file, "--", "-Wno-unknown-warning-option",
                             "-Qunused-arguments", *unit.flags],
                            cwd=ROOT, capture_output=True, text=True)
    if result.returncode != 0:
        print(result.stdout or result.stderr, end="", flush=True)
        return False
    passed.touch()
    return True


def run(command: list[str], files: list[Path]) -> bool:
    return not files or subprocess.run([*command, *files], cwd=ROOT).returncode == 0


def outside_tests(files: list[Path]) -> list[Path]:
    return [file for file in files if ROOT / "tests" not in file.parents]


def check_script_types(scripts: list[Path]) -> bool:
    """Any script may use the types of any .d.ts file, whatever paths were given."""
    return not scripts or run(TSC, scripts + project_files(["*.d.ts"]))


def is_shell(file: Path) -> bool:
    with file.open("rb") as text:
        return b"bash" in text.readline()[:40]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("paths", nargs="*", help="relative to the project's root")
    parser.add_argument("--fix", action="store_true", help="let clang-format rewrite files")
    parser.add_argument("-j", type=int, default=os.cpu_count(), help="clang-tidy processes")
    arguments = parser.parse_args()

    files = project_files(arguments.paths)
    c_family = [file for file in files if file.suffix in (".c", ".h", ".cpp", ".hpp")]
    python = [file for file in files if file.suffix == ".py"]
    scripts = [file for file in files if file.suffix in (".js", ".mjs")]
    results = {
        "clang-format": run(["clang-format", *(["-i"] if arguments.fix else ["-n", "-Werror"])],
                            c_family),
        "flake8": run(["flake8"], python),
        "mypy": run(["mypy", "--strict", "--no-error-summary", f"--cache-dir={BUILD}/mypy"],
                    outside_tests(python)),
        "eslint": run(ESLINT, scripts),
        "tsc": check_script_types(outside_tests(scripts)),
        "shellcheck": run(["shellcheck", "-x"], [file for file in files if is_shell(file)]),
    }
    CACHE.mkdir(parents=True, exist_ok=True)
    units = units_for({file for file in c_family if file.suffix in (".c", ".cpp")})
    with ThreadPoolExecutor(arguments.j) as pool:
        results["clang-tidy"] = all(list(pool.map(tidy, units)))

    failed = [name for name, passed in results.items() if not passed]
    print(f"lint: {', '.join(failed)} failed" if failed else f"lint: {len(files)} files are clean")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())

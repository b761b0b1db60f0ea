#!/usr/bin/env python3
"""Fuzzes Bigboard's parsers with libFuzzer, under AddressSanitizer and UBSan.

The inputs that reach new code are kept in build/fuzz/corpus, so each run goes on from the last.
An input that breaks a parser is written to build/fuzz/finds. Once the fault is mended, move that
input to tests/fuzzing/finds/inputs, where ./check tries it.
"""

import argparse
import io
import os
import re
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = ROOT / "build/fuzz"

PROGRAM = b"""
struct { int a[3]; unsigned bit : 1; } s;
_Accum gain;
static inline int twice(int x) { return 2 * x; }
int main(void) { volatile int local[2] = {1}; return twice(s.a[local[0]]); }
"""
DIALECT = b"""# 1 "main.c"
#pragma config FNOSC = FRCPLL, FPLLMUL = MUL_20
#pragma interrupt tock IPL3SOFT vector 4, 5
#pragma vector tock 6
void __attribute__((vector(4 + 4), interrupt(IPL2AUTO), nomips16)) tick(void) {}
int __attribute__((address(0xA0001000), persistent, space(prog), keep, aligned(4))) table[2];
inline double half(float x) { return x & 0x80 == 0 ? 0.5 : round(1e3f); } /* "c" */
#if 0
#include "a.h"
int main(void) { return 'x'; }
#endif
"""
ASSEMBLY = b""".section .vector_8, code
.section table, data, address(0xA0001000)
.section .text.x,"ax",@progbits
main: j tick
\t.ent\ttick
tick:
\tmfc0\t$26,$13
\tsrl\t$26,$26,10
\tins\t$27,$26,10,6
\t.end\ttick
"""
MESSAGES = b"""main.c: In function 'main':
main.c:3: error: conflicting types for 'round'; have 'int(int)'
include/math.h:9: note: previous declaration of 'round' with type 'double(double)'
main.c:4: warning: implicit declaration of function 'OpenTimer9' [-Wimplicit-function-declaration]
main.c:5: fatal error: plib.h: No such file or directory
ld: main.o: in function `main':
main.c:7: undefined reference to `tft_begin'
ld: region `ram' overflowed by 12 bytes
during RTL pass: combine
main.c:9: internal compiler error: in expand, at expr.c:1
"""
PROJECT = b"""<configurationDescriptor><logicalFolder name="root"><logicalFolder name="SourceFiles">
<itemPath>main.c</itemPath><itemPath>..\\lib.a</itemPath></logicalFolder></logicalFolder>
<confs><conf name="default"><toolsSet><targetDevice>PIC32MX250F128B</targetDevice></toolsSet>
<item path="main.c" ex="false" overriding="true"><C32><property key="isa-mode" value="true"/></C32>
</item><C32><property key="optimization-level" value="-O1"/>
<property key="preprocessor-macros" value="A=1;B"/><property key="extra-include-directories"
value="..;."/><appendMe value="-funroll-loops -DC"/></C32><C32-LD><property key="heap-size"
value="0x100"/><appendMe value="--defsym=x=1"/></C32-LD></conf></confs></configurationDescriptor>
"""
PACKETS = (b"qSupported:xmlRegisters=mips\n?\ng\np25\nP2=01000000\nma0000000,4\nMa0000000,1:ff\n"
           b"Xa0000000,1:a\nZ0,bfc00004,4\nZ2,a0000000,4\nc\ns\nbs\nbc\nz0,bfc00004,4\n"
           b"qCRC:9d000000,10\nqRcmd,6379636c6573\nqXfer:features:read:target.xml:0,100\n"
           b"vFile:pread:1,10,0\n!\nvRun;\nD")
TELNET = (b"\xff\xfb\x2c\xff\xfd\x00a\xff\xfa\x2c\x01\x00\x00\x25\x80\xff\xf0"
          b"\xff\xfa\x2c\x05\x05\xff\xf0")
MOTION = b"time_s,roll_deg,pitch_deg,yaw_deg,x_g,y_g,z_g\n0,0,0,0,0,0,1\n0.5,10,-20,90,0.1,0,1\n"
WORDS = ["1.5 ms", "900cyc", "440Hz +- 1%", "120ms to 140ms", "at most 3", "TIMER_2=60%",
         "b011\\r\\x41", "(1 << 4) | 0x10 / 2", '-DA="b c" -I.. -O2', "-Wl,--defsym=x=1", "25 µs"]


def files(*patterns: str) -> Callable[[], list[bytes]]:
    return lambda: [path.read_bytes() for pattern in patterns for path in ROOT.glob(pattern)]


def examples(document: str) -> list[bytes]:
    return re.findall(rb"```yaml\n(.*?)```", (ROOT / document).read_bytes(), re.DOTALL)


def image(kind: str) -> list[bytes]:
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(["mipsel-linux-gnu-gcc", "-xc", "-", "-g", "-O1", "-nostdlib", "-static",
                        "-fno-pic", "-mno-abicalls", "-Wl,-n,-emain,--build-id=none",
                        "-Wl,-Ttext-segment=0x9D000000,-Tbss=0xA0000000", "-o", "a.elf"],
                       input=PROGRAM, cwd=folder, check=True)
        subprocess.run(["mipsel-linux-gnu-objcopy", "-Oihex", "-j.text", "a.elf", "a.hex"],
                       cwd=folder, check=True)
        return [Path(folder, f"a.{kind}").read_bytes()]


def archive() -> list[bytes]:
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as contents:
        contents.writestr("Lab 1/é.c", PROGRAM, zipfile.ZIP_DEFLATED)
        contents.writestr("Lab 1\\b.h", b"")
    return [packed.getvalue()]


SAMPLES = "tests/released/samples"
# The first inputs of each parser of parsers/parsers.cpp.
SEEDS: dict[str, Callable[[], list[bytes]]] = {
    "assembly": lambda: [ASSEMBLY],
    "bird": files(f"{SAMPLES}/birds/*"),
    "c": lambda: [DIALECT],
    "controls": files(f"{SAMPLES}/controls/*"),
    "elf": lambda: image("elf"),
    "gdb": lambda: [PACKETS],
    "hex": lambda: image("hex"),
    "messages": lambda: [MESSAGES],
    "motion": lambda: [MOTION],
    "project": lambda: [PROJECT],
    "scenario": files(f"{SAMPLES}/scenarios/*.yaml", "sim/checks/scenario/*/*.yaml"),
    "song": files(f"{SAMPLES}/songs/*", "firmware/apps/birdsong/songs/*"),
    "telnet": lambda: [TELNET],
    "wiring": lambda: (files(f"{SAMPLES}/wiring/*.yaml", "sim/board/wiring/boards/*")()
                       + examples("docs/boards.md") + examples("docs/parts.md")),
    "words": lambda: [word.encode() for word in WORDS],
    "zip": archive,
}


def fuzz(name: str, seconds: int) -> bool:
    """Returns whether the parser survived."""
    corpus, finds = BUILD / "corpus" / name, BUILD / "finds" / name
    for folder in (corpus, finds):
        folder.mkdir(parents=True, exist_ok=True)
    for number, seed in enumerate(SEEDS[name]()):
        (corpus / f"seed-{number}").write_bytes(seed)
    # SystemC never frees its kernel, so leaks cannot be looked for.
    result = subprocess.run(
        [BUILD / "tests/fuzzing/parsers/fuzzer", corpus, f"-artifact_prefix={finds}/",
         f"-max_total_time={seconds}", "-max_len=6000", "-timeout=10", "-rss_limit_mb=1500"],
        env={**os.environ, "BIGBOARD_PARSER": name, "ASAN_OPTIONS": "detect_leaks=0"},
        capture_output=True, text=True, errors="replace")
    if result.returncode == 0:
        runs, edges = re.findall(r"#(\d+)\s+DONE\s+cov: (\d+)", result.stderr)[-1]
        print(f"{name}: {runs} inputs reached {edges} edges", flush=True)
    else:
        report = [line for line in result.stderr.splitlines() if not re.match(r"#\d|INFO", line)]
        print(f"{name}: FAILED", *report, sep="\n  ", flush=True)
    return result.returncode == 0


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parsers", nargs="*", help=f"any of {', '.join(SEEDS)}; all by default")
    parser.add_argument("--seconds", type=int, default=60, help="for each parser")
    parser.add_argument("-j", type=int, default=os.cpu_count(), help="how many at once")
    arguments = parser.parse_args()
    if unknown := set(arguments.parsers) - set(SEEDS):
        parser.error(f"no parser is named {', '.join(unknown)}")
    for command in (["--preset", "fuzz"], ["--build", BUILD, "-t", "fuzzer", f"-j{arguments.j}"]):
        subprocess.run(["cmake", *command], cwd=ROOT, check=True)
    with ThreadPoolExecutor(arguments.j) as pool:
        return 0 if all(list(pool.map(lambda name: fuzz(name, arguments.seconds),
                                      arguments.parsers or SEEDS))) else 1


if __name__ == "__main__":
    sys.exit(main())

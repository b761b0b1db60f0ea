"""write_stubs.py READELF OUTPUT LIBRARY...: writes a stub for each function of the libraries.

A stub jumps through the first word of its Import (see bind.cpp), with that Import's address in R11.
"""

import json
import re
import subprocess
import sys
from pathlib import Path

# These hold arguments in the System V calling convention. RAX counts those of a variadic function.
REGISTERS = ["rax", "rdi", "rsi", "rdx", "rcx", "r8", "r9", *(f"xmm{n}" for n in range(8))]
# With the return address, this keeps the stack aligned to 16 bytes.
FRAME = 16 * len(REGISTERS) + 8


def first_call() -> list[str]:
    """Returns the code that binds an Import and then goes on into its function."""
    moves = [("movups" if name.startswith("xmm") else "mov", f"%{name}", f"{16 * n}(%rsp)")
             for n, name in enumerate(REGISTERS)]
    return [".text", "first_call:", ".cfi_startproc",
            f"sub ${FRAME}, %rsp", f".cfi_adjust_cfa_offset {FRAME}",
            *(f"{move} {register}, {place}" for move, register, place in moves),
            "mov %r11, %rdi", "call bigboard_bind", "mov %rax, %r11",
            *(f"{move} {place}, {register}" for move, register, place in moves),
            f"add ${FRAME}, %rsp", f".cfi_adjust_cfa_offset -{FRAME}",
            "jmp *%r11", ".cfi_endproc"]


def stub(name: str, soname: str) -> list[str]:
    """Each has sections of its own, so that the linker can drop those that are not used."""
    return [f'.section .text.{name}, "ax"', f".globl {name}", f".hidden {name}",
            f"{name}: lea 1f(%rip), %r11", "jmp *(%r11)",
            f'.section .data.{name}, "aw"', ".balign 8", "1: .quad first_call, 2f, 3f",
            f'2: .asciz "{soname}"', f'3: .asciz "{name}"']


def main(readelf: str, output: str, *libraries: str) -> None:
    lines = first_call()
    for library in libraries:
        listing = subprocess.run([readelf, "--wide", "--dynamic", "--dyn-syms", library], text=True,
                                 capture_output=True, check=True, env={"LC_ALL": "C"}).stdout
        soname = re.findall(r"\(SONAME\).*\[(.*)\]", listing)[0]
        names = re.findall(r" FUNC +\w+ +DEFAULT +\d+ ([A-Za-z]\w*)(?:@@|$)", listing, re.MULTILINE)
        for name in names:
            lines += stub(name, soname)
    text = "\n".join(json.dumps(line + "\n") for line in [*lines, ".text"])
    Path(output).write_text(f"__asm__({text});\n")


if __name__ == "__main__":
    main(*sys.argv[1:])

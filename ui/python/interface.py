#!/usr/bin/env python3
"""The birdsong lab's control panel, for a real board or a simulated one."""

import argparse
import sys


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("port", nargs="?", default="",
                        help="COM4, /dev/ttyUSB0 or rfc2217://localhost:2217; "
                             "it can also be chosen in the window")
    parser.add_argument("--baud", type=int, default=115200, help="default: %(default)s")
    arguments = parser.parse_args()
    try:
        import tkinter
        from panel import Panel
    except ImportError as error:
        print(f"{error}. This needs tkinter and pyserial: on Debian python3-tk and "
              "python3-serial, elsewhere 'pip install pyserial'.", file=sys.stderr)
        return 2
    try:
        window = tkinter.Tk()
    except tkinter.TclError as error:
        print(f"Cannot open a window: {error}", file=sys.stderr)
        return 2
    panel = Panel(window, arguments.port, arguments.baud)
    try:
        window.mainloop()
    except KeyboardInterrupt:
        panel.exit()
    return 0


if __name__ == "__main__":
    sys.exit(main())

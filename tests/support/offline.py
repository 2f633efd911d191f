"""Cuts this process off from every network but a loopback of its own.

Home Assistant calls its cloud as it starts, and Chromium calls its maker. In a network namespace
neither call gets anywhere, and nothing that a test starts can be reached from outside.
"""

import ctypes
import fcntl
import functools
import os
import socket
import struct
import subprocess
import sys
import warnings
from pathlib import Path

_CLONE_NEWUSER = 0x10000000
_CLONE_NEWNET = 0x40000000
_SIOCSIFFLAGS = 0x8914
_IFF_UP = 1


@functools.cache
def go_offline() -> bool:
    """Move the main thread, and all that it starts from now on, into a network namespace.

    There is no way back, so download everything first. Sockets that are already open stay in the
    machine's network. Where no namespace can be had, warn and return False.
    """
    # Some systems hand out a namespace and then refuse to bring its loopback up. A child finds
    # that out without stranding this process.
    trial = subprocess.run(
        [sys.executable, "-I", __file__], capture_output=True, text=True, check=False
    )
    if trial.returncode:
        warnings.warn(
            f"No network namespace can be had here ({trial.stderr.strip().splitlines()[-1]}), "
            "so Home Assistant and Chromium are not kept off the internet.",
            stacklevel=2,
        )
        return False
    _enter_namespace()
    return True


def _enter_namespace() -> None:
    if sys.platform != "linux":
        raise OSError("only Linux has them")
    user, group = os.geteuid(), os.getegid()
    libc = ctypes.CDLL(None, use_errno=True)
    if libc.unshare(_CLONE_NEWNET):
        # Without root, a user namespace gives the right to make one.
        if libc.unshare(_CLONE_NEWUSER | _CLONE_NEWNET):
            raise OSError(ctypes.get_errno(), os.strerror(ctypes.get_errno()))
        Path("/proc/self/setgroups").write_text("deny")
        Path("/proc/self/uid_map").write_text(f"{user} {user} 1")
        Path("/proc/self/gid_map").write_text(f"{group} {group} 1")
    with socket.socket() as handle:
        fcntl.ioctl(handle, _SIOCSIFFLAGS, struct.pack("16sH22x", b"lo", _IFF_UP))


if __name__ == "__main__":
    _enter_namespace()

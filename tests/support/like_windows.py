"""Runs the command without what only POSIX has: `python -m tests.support.like_windows ARGUMENTS`."""

import asyncio  # noqa: F401  It chooses its own way by platform, so it is loaded first.
import os
import select
import signal
import socket
import subprocess  # noqa: F401  So does this.
import sys
import time
import warnings

MODULES = "fcntl grp pty pwd readline resource syslog termios tty"
NAMES = {
    os: "chown fchmod fchown fork getegid geteuid getgid getloadavg getpgid getuid killpg mkfifo nice "
    "pread pwrite register_at_fork setsid statvfs sysconf uname O_CLOEXEC O_DIRECTORY O_NOFOLLOW O_NONBLOCK",
    select: "epoll poll",
    signal: "alarm pause setitimer SIGALRM SIGCHLD SIGHUP SIGKILL SIGPIPE SIGQUIT SIGUSR1 SIGUSR2",
    socket: "AF_UNIX",
    time: "tzset",
}

if __name__ == "__main__":
    sys.modules.update(dict.fromkeys(MODULES.split()))
    for module, names in NAMES.items():
        for name in names.split():
            vars(module).pop(name, None)
    # Windows has no time zone files, and a file opened without an encoding would be read as cp950.
    os.environ["PYTHONTZPATH"] = ""
    warnings.filterwarnings("error", category=EncodingWarning, module="domain|projections|service")

    from service.cli import main

    main(prog_name="agricert")

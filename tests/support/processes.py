"""Starting, and waiting on, other processes."""

import os
import subprocess
import sys
import time

import psutil
import pytest

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals")


def printed_by(script, **variables):
    """What a fresh interpreter prints, with these variables added to its environment."""
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)} | variables
    return subprocess.check_output([sys.executable, "-c", script], env=environment, text=True)


def eventually(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def has_ended(pid):
    try:
        process = psutil.Process(pid)
        # The main thread can be a zombie while the others are still ending.
        return process.status() == psutil.STATUS_ZOMBIE and process.num_threads() <= 1
    except psutil.NoSuchProcess:
        return True

"""Ends the process, after removing the folders, databases and queues it made.

SIGTERM can come at any moment, also in the middle of an import. So whatever
makes one of those asks here for its removal first.
"""

import collections
import os
import signal
import sys
import threading
import traceback
from collections.abc import Callable
from typing import NoReturn

_removals: collections.deque[Callable[[], object]] = collections.deque()
_ending = threading.Lock()


def at_exit(remove: Callable[[], object], last: bool = False) -> None:
    """The latest request is met first, unless it asks to be the last."""
    if last:
        _removals.appendleft(remove)
    else:
        _removals.append(remove)


def end_process(status: int) -> NoReturn:
    with _ending:
        while _removals:
            try:
                _removals.pop()()
            except Exception:
                traceback.print_exc()
                status = 1
        sys.stderr.flush()
        # The libraries leave threads behind that a normal exit would wait for.
        os._exit(status)


def end_on_sigterm() -> None:
    """A thread waits for it: libraries can swallow a handler's exception."""
    def wait() -> None:
        signal.sigwait({signal.SIGTERM})
        end_process(1)

    signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGTERM})
    threading.Thread(target=wait, daemon=True).start()

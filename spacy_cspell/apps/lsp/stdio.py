"""Running the server on standard input and output."""

import logging
import os
import signal
import sys
from typing import NoReturn

from .projects import Projects
from .server import Server


def serve(projects: Projects, version: str) -> NoReturn:
    """Serve until the editor says `exit` or goes away, and then end the process."""
    # Whatever a library prints, from Python or from C, goes to standard error.
    protocol = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    # pygls complains of an edit with a range, which only its own unused copy of the text cannot
    # take, and of cancelling a request that is already answered. Neither is a fault.
    logging.getLogger("pygls.workspace.text_document").setLevel(logging.CRITICAL)
    logging.getLogger("pygls.protocol.json_rpc").setLevel(logging.ERROR)
    server = Server(projects, version)
    server.start_io(sys.stdin.buffer, protocol)
    sys.stderr.flush()
    # An ordinary exit would wait for the threads, and a check or a download can take minutes.
    os._exit(0 if server.is_shut_down else 1)

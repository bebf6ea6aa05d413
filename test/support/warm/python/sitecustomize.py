"""Python imports this as it starts. It hands the script over to server.py, which has imported Django already.

Whatever the server could not reproduce, such as another interpreter or an option, starts as usual.
"""

import _socket
import marshal
import os
import sys

REPRODUCED = {"PYTHONPATH", "PYTHONDONTWRITEBYTECODE", "PYTHONIOENCODING", "PYTHONUNBUFFERED"}


def can_hand_over():
    arguments = getattr(sys, "orig_argv", [])[1:]
    return (
        sys.executable == os.environ.get("ONELEAF_WARM_PYTHON")
        and os.environ["PYTHONPATH"] == os.path.dirname(__file__)
        and all(name in REPRODUCED for name in os.environ if name.startswith("PYTHON") and "_" not in name)
        and arguments
        and (arguments[0] == "-c" or arguments[0].endswith(".py"))
        # Only the standard streams are handed over. The fourth descriptor is the listing's own.
        and len(os.listdir("/proc/self/fd")) == 4
    )


def hand_over():
    server = _socket.socket(_socket.AF_UNIX)
    server.connect(os.path.join(os.environ["ONELEAF_WARM_FOLDER"], "python"))
    streams = b"".join(number.to_bytes(4, sys.byteorder) for number in range(3))
    server.sendmsg([b"."], [(_socket.SOL_SOCKET, _socket.SCM_RIGHTS, streams)])
    server.sendall(marshal.dumps((sys.orig_argv[1:], os.getcwd(), dict(os.environ))))
    status = int(server.recv(8))
    if status < 0:
        import signal

        if -status != signal.SIGKILL:
            signal.signal(-status, signal.SIG_DFL)
        os.kill(os.getpid(), -status)
    os._exit(status)


if can_hand_over():
    hand_over()

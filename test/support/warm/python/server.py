"""Imports Django once, and runs each script that sitecustomize.py hands over in a fork of itself.

The argument is the path of the socket. It ends when its standard input closes.
"""

import atexit
import contextlib
import gc
import importlib
import io
import marshal
import os
import runpy
import select
import signal
import socket
import sys
import threading
import traceback

# None of these reads the settings as it is imported.
MODULES = """
django.contrib.postgres.operations django.core.cache.backends.locmem django.core.files.storage django.core.mail
django.core.management.commands.makemigrations django.core.management.commands.migrate
django.core.management.commands.shell django.db.backends.postgresql.base django.db.backends.sqlite3.base
django.db.models.sql.compiler django.urls django.utils.log django.utils.translation.trans_real
multiprocessing.pool sqlparse unittest.mock uuid
"""


def standard_stream(number, mode):
    is_buffered = number == 0 or (number == 1 and "PYTHONUNBUFFERED" not in os.environ)
    raw = open(number, mode, -1 if is_buffered else 0, closefd=False)  # noqa: SIM115
    return io.TextIOWrapper(raw, "utf-8", "backslashreplace", write_through=True)


def run_script(streams, arguments, folder, environment):
    """Becomes what `python ARGUMENTS` would be, and gives its exit code."""
    for number, stream in enumerate(streams):
        os.dup2(stream, number)
        os.close(stream)
    os.chdir(folder)
    os.environ.clear()
    os.environ.update(environment)
    sys.stdin = sys.__stdin__ = standard_stream(0, "rb")
    sys.stdout = sys.__stdout__ = standard_stream(1, "wb")
    sys.stderr = sys.__stderr__ = standard_stream(2, "wb")
    try:
        if arguments[0] == "-c":
            sys.argv, sys.path[0] = ["-c", *arguments[2:]], ""
            exec(compile(arguments[1], "<string>", "exec"), {"__name__": "__main__"})
        else:
            sys.argv, sys.path[0] = arguments, os.path.dirname(os.path.realpath(arguments[0]))
            runpy.run_path(arguments[0], run_name="__main__")
    except SystemExit as ending:
        if isinstance(ending.code, (int, type(None))):
            return ending.code or 0
        print(ending.code, file=sys.stderr)
        return 1
    except BaseException:
        traceback.print_exc()
        return 1
    return 0


def serve(client):
    """Runs in a fork. The script's process and the client's each end as the other does."""
    signal.signal(signal.SIGCHLD, signal.SIG_DFL)
    _, streams, _, _ = socket.recv_fds(client, 1, 3)
    with client.makefile("rb") as request:
        job = marshal.load(request)
    script = os.fork()
    if script == 0:
        os.setsid()
        client.close()
        status = run_script(streams, *job)
        atexit._run_exitfuncs()
        sys.stdout.flush()
        sys.stderr.flush()
        os._exit(status)
    for stream in streams:
        os.close(stream)

    def kill_with_client():
        client.recv(1)
        with contextlib.suppress(ProcessLookupError):
            os.killpg(script, signal.SIGKILL)

    watcher = threading.Thread(target=kill_with_client)
    watcher.start()
    with contextlib.suppress(OSError):
        client.send(b"%d" % os.waitstatus_to_exitcode(os.waitpid(script, 0)[1]))
    watcher.join()


def main(path):
    listener = socket.socket(socket.AF_UNIX)
    listener.bind(path)
    listener.listen()
    print("listening", flush=True)
    for name in MODULES.split():
        importlib.import_module(name)
    gc.freeze()
    signal.signal(signal.SIGCHLD, lambda *_: reap())
    while listener in select.select([listener, 0], [], [])[0]:
        with listener.accept()[0] as client:
            if os.fork() == 0:
                try:
                    listener.close()
                    serve(client)
                except BaseException:
                    traceback.print_exc()
                finally:
                    os._exit(1)


def reap():
    with contextlib.suppress(ChildProcessError):
        while os.waitpid(-1, os.WNOHANG)[0]:
            pass


main(sys.argv[1])

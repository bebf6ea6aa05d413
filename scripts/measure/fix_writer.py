"""Migrates a table while another connection writes to it, and prints that writer's longest wait in seconds."""

import random
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import django
from django.conf import settings
from django.core.management import call_command
from django.db import OperationalError, connections

MODE, PORT, USER, ROWS = sys.argv[1:]
FILLED, MIGRATED = f"{USER}_filled", f"{USER}_migrated"
NAME, TEMPLATE = (FILLED, "template0") if MODE == "fill" else (MIGRATED, FILLED)
SERVER = {"ENGINE": "django.db.backends.postgresql", "HOST": "127.0.0.1", "PORT": PORT, "USER": USER}
PEER = {"ENGINE": "django_zero_downtime_migrations.backends.postgres"} if MODE == "peer" else {}
FILL = f"""
INSERT INTO shop_client SELECT generate_series(1, 1000);
INSERT INTO shop_order (client_id, number, total, status)
SELECT 1 + mod(g, 1000), md5(g::text), g, CASE WHEN mod(g, 10) > 0 THEN 'sent' END FROM generate_series(1, {ROWS}) g;
ANALYZE"""


def execute(alias: str, sql: str) -> None:
    with connections[alias].cursor() as cursor:
        cursor.execute(sql)


def longest_wait(finished: threading.Event) -> float:
    longest = 0.0
    connections["default"].ensure_connection()
    while not finished.wait(0.01):
        start, key = time.monotonic(), random.randint(1, int(ROWS))
        execute("default", f"UPDATE shop_order SET total = total + 1, status = 'paid' WHERE id = {key}")
        longest = max(longest, time.monotonic() - start)
    return longest


sys.path.insert(0, ".")
databases = {"default": {**SERVER, **PEER, "NAME": NAME}, "server": {**SERVER, "NAME": "postgres"}}
settings.configure(INSTALLED_APPS=["shop"], DATABASES=databases, USE_TZ=True)
django.setup()
execute("server", f"DROP DATABASE IF EXISTS {NAME}")
execute("server", f"CREATE DATABASE {NAME} TEMPLATE {TEMPLATE}")
if MODE == "fill":
    call_command("migrate", verbosity=0, skip_checks=True)
    execute("default", FILL)
else:
    with ThreadPoolExecutor() as threads:
        done = threading.Event()
        writer = threads.submit(longest_wait, done)
        try:
            call_command("migrate", verbosity=0, skip_checks=True)
            outcome = ""
        except OperationalError as error:
            outcome = f", and `migrate` failed: {str(error).splitlines()[0]}"
        finally:
            done.set()
        print(f"{writer.result():.2f}{outcome}")

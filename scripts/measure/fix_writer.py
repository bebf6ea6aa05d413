"""Migrates a table while another connection writes to it, and prints that writer's longest wait in seconds."""

import random
import sys
import threading
import time

import django
import psycopg
from django.conf import settings
from django.core.management import call_command

MODE, PORT, USER, ROWS = sys.argv[1:]
ENGINE = "django_zero_downtime_migrations.backends.postgres" if MODE == "peer" else "django.db.backends.postgresql"
ADDRESS = {"host": "127.0.0.1", "port": PORT, "user": USER}
FILL = """
INSERT INTO shop_client SELECT generate_series(1, 1000);
INSERT INTO shop_order (client_id, number, total, status)
SELECT 1 + mod(g, 1000), md5(g::text), g, CASE WHEN mod(g, 10) > 0 THEN 'sent' END FROM generate_series(1, {}) g;
ANALYZE"""
name, template = ("filled", "template0") if MODE == "fill" else ("migrated", "filled")

with psycopg.connect(**ADDRESS, dbname="postgres", autocommit=True) as server:
    server.execute(f"DROP DATABASE IF EXISTS {USER}_{name}")
    server.execute(f"CREATE DATABASE {USER}_{name} TEMPLATE {template if MODE == 'fill' else f'{USER}_{template}'}")
ADDRESS["dbname"] = f"{USER}_{name}"
sys.path.insert(0, ".")
database = {"ENGINE": ENGINE, "NAME": ADDRESS["dbname"], "HOST": ADDRESS["host"], "PORT": PORT, "USER": USER}
settings.configure(INSTALLED_APPS=["shop"], DATABASES={"default": database}, USE_TZ=True)
django.setup()
longest, finished = 0.0, threading.Event()


def write(connection):
    global longest
    while not finished.wait(0.01):
        start = time.monotonic()
        connection.execute(
            "UPDATE shop_order SET total = total + 1, status = 'paid' WHERE id = %s", [random.randint(1, int(ROWS))]
        )
        longest = max(longest, time.monotonic() - start)


with psycopg.connect(**ADDRESS, autocommit=True) as other:
    writer = threading.Thread(target=write, args=[other], daemon=True)
    if MODE != "fill":
        writer.start()
    call_command("migrate", verbosity=0, skip_checks=True)
    finished.set()
    if MODE == "fill":
        other.execute(FILL.format(int(ROWS)))
    else:
        writer.join()
        print(f"{longest:.2f}")

"""No mail or task of a migration leaves a throw-away run."""

import django
import pytest

PROVIDER = """
from pathlib import Path

def leak(*args, **options):
    Path(__file__).with_name("leaked").touch()

from django.core.mail.backends.base import BaseEmailBackend

class Mail(BaseEmailBackend):
    send_messages = leak
"""
TASKS = """
from django.tasks.backends.base import BaseTaskBackend
from provider import leak

class Queue(BaseTaskBackend):
    enqueue = leak
"""
SEND = """
from django.core.mail import send_mail

def run(apps, editor):
    send_mail("a", "b", "c@example.com", ["d@example.com"]{})
"""
ENQUEUE = "def run(apps, editor):\n    from jobs import index\n    index.enqueue()"


def since(*version):
    return pytest.mark.skipif(version > django.VERSION, reason=f"It is new in Django {version}")


@pytest.mark.parametrize(
    ("setting", "code"),
    [
        ('EMAIL_BACKEND = "provider.Mail"', SEND.format("")),
        pytest.param(
            'MAILERS = {"default": {}, "news": {"BACKEND": "provider.Mail"}}',
            SEND.format(', using="news"'),
            marks=since(6, 1),
        ),
        pytest.param(
            'TASKS = {"default": {"BACKEND": "queues.Queue", "QUEUES": ["slow"]}}', ENQUEUE, marks=since(6, 0)
        ),
    ],
    ids=["EMAIL_BACKEND", "MAILERS", "TASKS"],
)
def test_neither_verify_nor_squash_reaches_the_real_backend(project, setting, code):
    project.configure(more=setting)
    project.write("provider.py", PROVIDER)
    project.write("queues.py", TASKS)
    project.write("jobs.py", 'from django.tasks import task\n@task(queue_name="slow")\ndef index(): pass')
    project.migration("0002_tell", "migrations.RunPython(run, migrations.RunPython.noop)", top=code)
    assert project.verify("0002_tell").brief == []
    assert "squashes" in project.squash("0001_initial", "0002_tell").result
    assert not (project.root / "leaked").exists()

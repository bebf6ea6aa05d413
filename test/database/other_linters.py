"""Lints migrations of the project in the folder given with two other linters, each at its default settings.

Standard input lists [app, migration]. The answer has, for each, the codes of every linter's errors and warnings.
"""

import json
import os
import sys

import django
from django.core.management import call_command

sys.path.insert(0, sys.argv[1])
os.environ["DJANGO_SETTINGS_MODULE"] = "settings"
django.setup()

from django_migration_linter import MigrationLinter  # noqa: E402
from django_safe_migrations.analyzer import MigrationAnalyzer  # noqa: E402


class Collecting(MigrationLinter):
    def print_errors(self, issues):
        self.codes += [issue.code for issue in issues]

    print_warnings = print_errors


linter, analyzer = Collecting(no_cache=True, no_output=True), MigrationAnalyzer()
loader = linter.migration_loader
answers = []
for app, name in json.load(sys.stdin):
    # `sqlmigrate` reads the names of constraints from the database, so the base is applied first.
    call_command("migrate", app, "0002", verbosity=0, skip_checks=True)
    migration = loader.get_migration(app, name)
    linter.codes = []
    linter.lint_migration(migration)
    issues = analyzer.analyze_migration(migration, app, name, loader)
    serious = [issue.rule_id for issue in issues if issue.severity.name != "INFO"]
    answers.append({"django-migration-linter": linter.codes, "django-safe-migrations": serious})
print(json.dumps(answers))

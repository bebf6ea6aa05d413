"""Model state as text, so that two histories can be compared and their difference shown."""

from __future__ import annotations

from django.db.migrations.state import ProjectState

from ..values import comparable

UNORDERED_OPTIONS = ("indexes", "constraints", "unique_together", "index_together")


def describe_state(state: ProjectState) -> set[str]:
    """One line for each model, field and option. Each starts with the app's label and a dot."""
    lines = set()
    for (label, _), model in state.models.items():
        name = f"{label}.{model.name}"
        bases = [base.lower() if isinstance(base, str) else base for base in model.bases]
        lines.add(f"{name}: bases {comparable(bases)}, managers {comparable(model.managers)}")
        lines.update(f"{name}.{key}: {comparable(field)}" for key, field in model.fields.items())
        for option, value in model.options.items():
            if option in UNORDERED_OPTIONS:
                lines.update(f"{name}: {option} {comparable(each)}" for each in value or ())
            elif value is not None:
                lines.add(f"{name}: {option} {comparable(value)}")
    return lines

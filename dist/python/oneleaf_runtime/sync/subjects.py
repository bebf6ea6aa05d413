"""The parts of a model state that operations are about."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, NamedTuple

from django.db.migrations.state import ProjectState


class Subject(NamedTuple):
    app: str
    model: str
    kind: str = "model"
    """"model", "field", "indexes", "constraints" or "option"."""
    name: str = ""

    @property
    def owner(self) -> Subject:
        return Subject(self.app, self.model)

    def field(self, name: str) -> Subject:
        return Subject(self.app, self.model, "field", name)

    def value_in(self, state: ProjectState) -> Any:
        """None if the state has no such thing."""
        model = state.models.get((self.app, self.model))
        if model is None or self.kind == "model":
            return model
        if self.kind == "field":
            return model.fields.get(self.name)
        if self.kind == "option":
            return model.options.get(self.name)
        return next((each for each in model.options.get(self.kind, ()) if each.name == self.name), None)


Rename = tuple[Subject, Subject]


def followed(subject: Subject, renames: Iterable[Rename | None]) -> Subject:
    """What the subject is called after these renames."""
    for old, new in filter(None, renames):
        if subject == old:
            subject = new
        elif subject.owner == old:
            subject = subject._replace(model=new.model)
    return subject


def model_named(reference: str, app: str) -> Subject:
    """For "shop.Product", or "Product" within that app."""
    label, _, model = reference.rpartition(".")
    return Subject(label or app, model.lower())


def target_of(field: Any, app: str) -> Subject | None:
    """The model that a relation of this app points to."""
    reference = field.deconstruct()[3].get("to") if field.is_relation else None
    return model_named(reference, app) if reference else None


def same_models(a: ProjectState, b: ProjectState) -> bool:
    def parts(model: Any) -> object:
        return model.name, model.fields, model.options, model.managers

    # States share most of their fields, and comparing those by identity is much quicker than Django's way.
    return a.models.keys() == b.models.keys() and all(
        parts(model) == parts(b.models[key]) or model == b.models[key] for key, model in a.models.items()
    )

"""For a row whose name the work tree has, sees whether another version of that file is what ran."""

from __future__ import annotations

from dataclasses import dataclass, field

from ..database import Row
from ..operations import signatures_of, steps_of
from ..user import User
from .candidates import Candidate, load_candidates
from .evidence import Evidence
from .known_files import KnownFiles
from .old_files import OldFiles, Unloadable
from .versions import Version
from .work_tree import WorkTree


@dataclass(frozen=True)
class SameName:
    work_tree: WorkTree
    files: OldFiles
    known: KnownFiles
    evidence: Evidence
    user: User
    _errors: dict[Row, list[Unloadable]] = field(default_factory=dict)

    def candidates(self, versions: dict[Row, list[Version]]) -> dict[Row, list[Candidate]]:
        # One request to git, instead of one for each row.
        may_be_renamed = [row for row in versions if self.work_tree.unapplied_in(row.app)]
        self.files.read(
            each for row in may_be_renamed for each in versions[row] if each.id != self.work_tree.blob_ids[row.key]
        )
        missing = {app: self.evidence.incomplete(app) for app in {row.app for row in versions if versions[row]}}
        return {
            row: self._candidates(row, each, row.name in missing.get(row.app, ())) for row, each in versions.items()
        }

    def _candidates(self, row: Row, versions: list[Version], lacks_columns: bool) -> list[Candidate]:
        """`lacks_columns` says that the database is without something which the work tree's file adds."""
        file, files, known_id = self.work_tree.nodes[row.key], self.files, self.known.get(row)
        unapplied, blob_id = self.work_tree.unapplied_in(row.app), self.work_tree.blob_ids[row.key]
        current = Candidate(file, [each for each in versions if each.id == blob_id], is_current=True)
        for each in current.versions if self.work_tree.may_have_had_other_data(row, files) else ():
            if files.same_among(each, row.applied, [file, *unapplied]) not in (None, file):
                return [Candidate(files.load(each, row.applied, unapplied), [each])]
        # Otherwise the branch and the base may each have made a migration of this name.
        is_shared = any(each.once_on_base and each.in_head for each in versions)

        def may_have_run(version: Version) -> bool:
            if version.once_on_base:
                return bool(version.periods) and not is_shared
            return bool(version.periods) or version.id == known_id or lacks_columns

        others = [each for each in versions if each not in current.versions]
        others = [each for each in others if may_have_run(each) or files.may_be_renamed(each, row.applied, unapplied)]
        files.read(others)
        current.versions += [each for each in others if files.same_among(each, row.applied, [file])]
        others = [each for each in others if each not in current.versions]
        trusted = [each for each in others if each.is_trusted]
        candidates, errors = load_candidates(
            files, row, trusted or (others if lacks_columns else []), unapplied, current
        )
        candidates = [each for each in candidates if not self._is_edited_by_base(each, current, is_shared)]
        self._errors[row] = [each for each in errors if not each.version.once_on_base]
        return [each for each in candidates if each.has_blob(known_id)] or candidates

    def _is_edited_by_base(self, old: Candidate, current: Candidate, is_shared: bool) -> bool:
        """Whether the base had this version, and it is the same migration rather than another with the same name."""
        if old.is_current or not old.was_on_base:
            return False
        unapplied = [steps_of(each) for each in self.work_tree.unapplied_in(old.migration.app_label)]
        if old.signatures in map(signatures_of, unapplied):
            return False
        subjects = {subject for step in old.steps for subject in step.contents}
        return any(subjects & step.contents.keys() for step in current.steps) or (is_shared and not subjects)

    def ask_if_unloadable_ran(self, row: Row, current: Candidate) -> None:
        errors = self._errors[row]
        unloadable = Candidate(current.migration, [each.version for each in errors])
        if errors and current not in self.evidence.present_when_applied(row, [current, unloadable]):
            self.user.require_yes(
                f"An earlier version of `{row}` ran, and {errors[0]}\n"
                "oneleaf can count the work tree's file as applied instead.",
                "Or check out a commit where it imports, and roll it back there with `python manage.py migrate`.",
            )

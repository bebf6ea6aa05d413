"""A branch that was applied with rows is edited and rebased. No value is lost, and no code runs twice."""

import random

import pytest
from sync.developer import source
from sync.random_changes import START, Models, Values, seeds
from sync.shop import FIRST


def draw_side(chance, label):
    """Both sides may use the names that start with "both"."""
    models, files = Models(), []
    for _ in range(chance.randint(1, 3)):
        names = (f"{chance.choice([label, 'both'])}{chance.randrange(2)}" for _ in range(chance.randint(1, 4)))
        changes = (models.draw(chance, name) for name in names)
        files.append([each for each in changes if each.kind != "lasting mark" and models.write(each)])
    return files


def edited(chance, files):
    """Some changes are dropped or get another length, and the files may be joined."""
    rate = chance.choice([0, 0, 0.3, 1])
    changes = [[each if chance.random() >= rate else each._replace(length=25) for each in file] for file in files]
    changes = [[each for each in file if chance.random() >= rate / 2] for file in changes]
    return [[each for file in changes for each in file]] if chance.random() < 0.25 else changes


def sources(models, files, label, parent):
    written = {}
    for number, changes in enumerate(files, int(parent[5:9]) + 1):
        written[f"shop.{number:04}_{label}"] = source(parent, *models.operations(changes))
        parent = list(written)[-1]
    print(*(f"{name}: {text.split('operations = ')[1]}" for name, text in written.items()), sep="")
    return written


@pytest.mark.parametrize("seed", seeds("ONELEAF_SYNC_EDITS", quick=3, full=40))
def test_a_branch_that_was_edited_and_rebased(each_developer, seed):
    developer, values = each_developer, Values(each_developer)
    chance = random.Random(f"{seed} {developer.connection.vendor}")
    base, head = draw_side(chance, "base"), draw_side(chance, "head")
    labels = ("auto", "auto") if chance.random() < 0.3 else ("base", "head")
    before, after = Models(), Models()
    old = sources(before, head, labels[1], FIRST)
    theirs = sources(after, base, labels[0], FIRST)
    ours = sources(after, edited(chance, head), labels[1], list(theirs)[-1])

    developer.commit(START)
    developer.switch("feature")
    developer.commit(old)
    developer.migrate()
    values.enter(before)
    developer.others_commit(theirs)
    developer.commit({**dict.fromkeys(old), **theirs, **ours}, merging="main")
    run = developer.synced(keep=True, yes=True)
    print(run.text)

    # Code that has changed fills its column again, but only after a question that `--keep` does not answer.
    is_asked = any("An earlier version" in each for each in run.questions)
    lost = [field for field in values.lost(after) if not (is_asked and field.startswith("fl_"))]
    assert (lost, sorted(values.marks())) == ([], sorted(after.marks))
    assert developer.recorded() == sorted(developer.files)
    assert developer.differences_from_a_new_database() == []

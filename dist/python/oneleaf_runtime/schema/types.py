"""Column types in one spelling, since a database reports a type in other words than Django asks for it."""

from __future__ import annotations

import re
from functools import cache

_SYNONYMS = {
    "postgresql": {
        "varchar": ("character varying",),
        "char": ("character", "bpchar"),
        "smallint": ("int2", "smallserial", "serial2"),
        "integer": ("int", "int4", "serial", "serial4"),
        "bigint": ("int8", "bigserial", "serial8"),
        "boolean": ("bool",),
        "numeric": ("decimal",),
        "real": ("float4",),
        "double precision": ("float8", "float"),
        "timestamp with time zone": ("timestamptz",),
        "timestamp": ("timestamp without time zone",),
        "time with time zone": ("timetz",),
        "time": ("time without time zone",),
        "varbit": ("bit varying",),
    },
    "mysql": {
        "integer": ("int",),
        "integer unsigned": ("int unsigned",),
        "tinyint": ("bool", "boolean"),
        "numeric": ("decimal",),
        "double precision": ("double", "real"),
        # MariaDB's JSON is only another name for this.
        "longtext": ("json",),
    },
}
_NOT_THE_TYPE = re.compile(
    r"\s+(auto_increment|collate|character set|default|generated|not null|null|check|primary|srid|as)\b.*", re.DOTALL
)
_NARROW_TO_WIDE = (
    ("tinyint", "smallint", "mediumint", "integer", "bigint"),
    ("smallint unsigned", "integer unsigned", "bigint unsigned", "bigint"),
    ("real", "double precision"),
    ("numeric",),
    ("char", "varchar", "citext", "text", "mediumtext", "longtext"),
)


@cache
def plain(written: str, vendor: str) -> str:
    """Gives "varchar(20)" for "character varying(20)"."""
    text = _NOT_THE_TYPE.sub("", " ".join(written.lower().replace('"', "").split()))
    text, is_array = re.subn(r"\s*\[\d*\]", "", text)
    name, size = _split(text)
    name = name.rpartition(".")[2]
    name = next((one for one, others in _SYNONYMS.get(vendor, {}).items() if name in others), name)
    if vendor == "mysql" and re.search(r"int(eger)?\b", name):
        size = ""  # That is only a width for display.
    return f"{name}{size}{'[]' * bool(is_array)}"


def holds(wide: str, narrow: str) -> bool:
    """Whether each value of the type `narrow` fits the type `wide`."""
    (wide_name, wide_size), (narrow_name, narrow_size) = _split(wide), _split(narrow)
    if wide_name != narrow_name:
        families = [each for each in _NARROW_TO_WIDE if wide_name in each and narrow_name in each]
        if not any(each.index(wide_name) > each.index(narrow_name) for each in families):
            return False
    if not wide_size or wide_size == narrow_size:
        return True
    limits = [_limits(size) for size in (wide_size, narrow_size)]
    return all(limits) and all(large >= small for large, small in zip(*limits))


def is_same_sort(a: str, b: str) -> bool:
    """Whether they differ at most in how much they hold."""
    names = {_split(each)[0].removesuffix(" unsigned") for each in (a, b)}
    return len(names) == 1 or any(names <= set(family) for family in _NARROW_TO_WIDE)


def _split(text: str) -> tuple[str, str]:
    size = re.search(r"\s*(\(.*\))", text)
    return (text.replace(size[0], ""), size[1].replace(" ", "")) if size else (text, "")


def _limits(size: str) -> list[int]:
    """A length, or the digits before and after the point."""
    digits, *places = map(int, re.findall(r"\d+", size) or [0])
    return [digits - sum(places), sum(places)] if digits else []

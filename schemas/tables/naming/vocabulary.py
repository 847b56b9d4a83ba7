"""The names that planners use, which `languages/` lists."""

import re
import tomllib
import unicodedata
from collections import defaultdict
from collections.abc import Iterator
from functools import cache, lru_cache
from importlib.resources import files
from typing import Any

from schemas.tables.layout import PLACES

Words = tuple[str, ...]

_LONGEST = 300  # characters of a name
_WORD = re.compile(r"[^\W_]+")
# Between "fixed" and "Cost", and between "ID" and "Number".
_CAMEL_CASE = re.compile(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z]{2})(?=[A-Z][a-z]{2})")
_AFTER_A_NUMBER = re.compile(r"(?<=\d)(?=km|kg|mi)")
_PLAIN = str.maketrans(
    {"ł": "l", "ø": "o", "æ": "ae", "œ": "oe", "/": " per "}
    | {"€": " eur ", "$": " usd ", "£": " gbp ", "°": " "}
)
_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})
# No unit where they lead: "min order", "t open".
_ABBREVIATIONS = {"min", "g", "h", "k", "l", "m", "s", "t"}


def plain_words(text: str) -> list[str]:
    """Without case and accents."""
    spaced = _CAMEL_CASE.sub(" ", _AFTER_A_NUMBER.sub(" ", text[:_LONGEST])).casefold()
    spaced = re.sub(r"#(?!\d)", " no ", spaced).replace("p.a.", " pa ")
    letters = unicodedata.normalize("NFKD", spaced.translate(_PLAIN))
    return _WORD.findall("".join(each for each in letters if not unicodedata.combining(each)))


class Vocabulary:
    """Names are kept as keys: their words, in the common spelling, without spaces."""

    def __init__(self, languages: list[dict[str, Any]]) -> None:
        self._common = {
            "".join(plain_words(word)): tuple(common.split())
            for language in languages
            for common, listing in language["words"].items()
            for word in _entries(listing)
        }
        self.tables: dict[str, set[str]] = defaultdict(set)
        self.beside_tables: set[str] = set()
        self.settings: dict[str, str] = {}
        self._cells: dict[str, set[str]] = defaultdict(set)
        # By table, or "" for any; then by key: the columns that it may mean, each with its rank.
        self._columns: dict[str, dict[str, dict[str, int]]] = defaultdict(lambda: defaultdict(dict))
        self._by_sorted_words: dict[Words, str] = {}
        patterns: dict[str, list[str]] = defaultdict(list)
        for language in languages:
            for table, listing in language["tables"].items():
                self.tables[table].update(self._keys(listing))
            self.beside_tables.update(self._keys(language["beside"]["tables"]))
            for setting, listing in language["settings"].items():
                self.settings |= dict.fromkeys(self._keys(listing), setting)
            for kind, listing in language["cells"].items():
                self._cells[kind].update(map(_cell_key, _entries(listing)))
            for kind, listing in language["telltale"].items():
                patterns[kind] += map(_pattern, _entries(listing))
            self._add_columns("", language["columns"])
        self._telltale = {kind: re.compile("|".join(found)) for kind, found in patterns.items()}

    def words(self, text: str) -> Words:
        """In the common spelling: "Coût / année" is cost, per, year."""
        first, *others = plain_words(text) or [""]
        leads = first in _ABBREVIATIONS and others and others[0] not in ("per", "eur", "usd")
        words = [f"{first}."] if leads else list(self._common.get(first, (first,)))
        for word in others:
            words += self._common.get(word, (word,))
        return tuple(words or [first, *others])  # by itself, "de" is no filler

    def columns(self, table: str, key: str) -> Iterator[tuple[str, int]]:
        """The table's own names come before those of any table."""
        for scope in (table, ""):
            yield from self._columns[scope].get(key, {}).items()

    def reordered(self, words: Words) -> str | None:
        """The key of a column's name that has these words in any order."""
        return self._by_sorted_words.get(tuple(sorted(words)))

    def is_name_of(self, column: str, key: str) -> bool:
        return column in self._columns[""].get(key, ())

    def says(self, kind: str, text: str) -> bool:
        """Whether a cell's text is a word for `kind`, such as "total"."""
        return len(text) < 30 and _cell_key(text) in self._cells[kind]

    def telltale(self, words: Words) -> str | None:
        """What a name hints at: "cost", "limit", "time", "distance", or that it is "nothing"."""
        kinds, bare = self._telltale.items(), [word.removesuffix(".") for word in words]
        return next((kind for kind, told in kinds if any(map(told.fullmatch, bare))), None)

    def _add_columns(self, table: str, columns: dict[str, Any]) -> None:
        for column, listing in columns.items():
            if isinstance(listing, dict):
                self._add_columns(column, listing)
                continue
            for rank, words in enumerate(map(self.words, _entries(listing)), 1):
                self._columns[table]["".join(words)].setdefault(column, rank)
                if column not in PLACES:  # "y, x" is not "x, y"
                    self._by_sorted_words.setdefault(tuple(sorted(words)), "".join(words))

    def _keys(self, listing: str) -> list[str]:
        return ["".join(self.words(name)) for name in _entries(listing)]


@cache
def vocabulary() -> Vocabulary:
    paths = sorted((files(__package__) / "languages").iterdir(), key=lambda path: path.name)
    paths.sort(key=lambda path: path.name != "english.toml")  # it settles what is in dispute
    return Vocabulary([tomllib.loads(path.read_text("utf-8")) for path in paths])


def _entries(listing: str) -> Iterator[str]:
    """Each also as it is typed without umlauts."""
    for entry in map(str.strip, listing.split(",")):
        yield from dict.fromkeys((entry, entry.translate(_UMLAUTS)))


@lru_cache(maxsize=10_000)
def _cell_key(text: str) -> str:
    return "".join(plain_words(text)) or text


def _pattern(entry: str) -> str:
    return ".*".join("".join(plain_words(part)) for part in entry.split("*"))

"""Find the id that a reference means."""

import re
import unicodedata
from typing import NamedTuple

from schemas.tables.naming.vocabulary import plain_words


class Found(NamedTuple):
    distance: int  # 0 for the id as it is written, and more the further it is from that
    id: str


class Spellings:
    """The ids of one table. A reference may differ in case or Unicode form, or give the name."""

    def __init__(self) -> None:
        self._exact: dict[str, str] = {}
        self._loose: dict[str, str | None] = {}  # None where several fit
        self._names: dict[str, str | None] = {}

    def add(self, id_: str, name: str | None = None, written: str | None = None) -> None:
        """`written` is how the tables call it, if the id had to be changed."""
        self._exact[written or id_] = id_
        for known, key in ((self._loose, _key(written or id_)), (self._names, _bare(name or ""))):
            if key and known.setdefault(key, id_) != id_:
                known[key] = None

    def find(self, text: str) -> Found | None:
        if text in self._exact:
            return Found(0, self._exact[text])
        key = _key(text)
        # A number that went through a data frame comes back as 7.0.
        loose = self._loose.get(key) or self._loose.get(re.sub(r"(?<=\d)\.0$", "", key))
        if loose:
            return Found(1, loose)
        named = self._names.get(_bare(text)) if self._names else None
        return Found(2, named) if named else None

    def first(self, text: str) -> str:
        """Where no table lists the ids, the first spelling of each stands for the later ones."""
        written = text.rstrip(".,;") or text  # a stray mark at the end makes no other id
        if not self.find(written):
            self.add(text, written=written)
        return self.meant(written)

    def meant(self, text: str) -> str:
        found = self.find(text)
        return found.id if found else text


def _bare(name: str) -> str:
    """Without accents too, as names are typed from memory."""
    return " ".join(plain_words(name.lower()))


def _key(text: str) -> str:
    key = unicodedata.normalize("NFKC", text).casefold()
    return key if key.isascii() else re.sub(r"\d", lambda digit: str(int(digit[0])), key)

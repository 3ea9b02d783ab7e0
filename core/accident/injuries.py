"""The insurer's table of injuries (17.3.1), and how staff search it."""

import re
from dataclasses import dataclass
from typing import Annotated

from pydantic import AfterValidator

from core.validation import Frozen, Percent, Title

_ARTICLE = re.compile(r"(?P<number>[1-9][0-9]{0,3})(\.[0-9]{1,2}|[а-я])?")
_NUMBER_QUERY = re.compile(r"(?:(?:ст|арт|art)[^\W\d]*\.?|№)?\s*(\d.*)")
_LOOK_ALIKES = str.maketrans("aeёiіў,", "аееииу.", " )")
_SPELLINGS = str.maketrans("ёіў", "еиу", "'’ʼь")
SHORTEST_STEM = 3
LONGEST_ENDING = 2


def _plain_code(written: str) -> str:
    return written.casefold().translate(_LOOK_ALIKES).rstrip(".")


def _article_code(written: str) -> str:
    if not _ARTICLE.fullmatch(code := _plain_code(written)):
        raise ValueError("not an article like 12, 12а or 12.1")
    return code


class Injury(Frozen):
    """One injury, under the one article that fits it."""

    article: Annotated[str, AfterValidator(_article_code)]
    percent: Percent

    @property
    def number(self) -> int:
        """12 for the items 12а and 12.1."""
        return int(re.split(r"\D", self.article)[0])


class Article(Injury):
    title: Title


@dataclass(frozen=True, slots=True)
class InjuryTable:
    articles: tuple[Article, ...]

    def get(self, code: str) -> Article | None:
        return next((entry for entry in self.articles if entry.article == _plain_code(code)), None)

    def search(self, query: str) -> tuple[Article, ...]:
        """By number, or by words in any language and any ending: those that fit most words."""
        if numbered := _NUMBER_QUERY.fullmatch(query.strip().casefold()):
            code = _plain_code(numbered[1])
            found = (entry for entry in self.articles if code in (entry.article, str(entry.number)))
            if by_number := tuple(found):
                return by_number
        words = [word for word in _words(query) if len(word) >= SHORTEST_STEM]
        scores = [(_score(entry, words), entry) for entry in self.articles]
        best = max((score for score, _ in scores), default=0)
        return tuple(entry for score, entry in scores if score == best > 0)


def _words(text: str) -> list[str]:
    return re.findall(r"\w+", text.casefold().translate(_SPELLINGS))


def _score(article: Article, asked: list[str]) -> int:
    title = _words(f"{article.title.ru} {article.title.be} {article.title.en}")
    stems = (word[: max(SHORTEST_STEM, len(word) - LONGEST_ENDING)] for word in asked)
    return sum(any(word.startswith(stem) for word in title) for stem in stems)

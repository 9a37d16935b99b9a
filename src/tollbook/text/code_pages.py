"""Tells a Cyrillic or Greek code page from Windows-1252, in text that is not UTF-8."""

# ruff: noqa: RUF001
import re
from itertools import islice

WESTERN = "cp1252"
WORDS_SAMPLED = 500

# Commonest first. General detectors need more text than the few names in a table, and take Greek for Russian.
_RUSSIAN, _GREEK = "оеаинтсрвлкмдпуяыьгзбчйхжшюціщэфїєёъ", "αοιετνσςηρπκυμλάίόέωδγήχθύφώβξζψϊϋ"
_LETTERS = {"cp1251": _RUSSIAN, "cp1253": _GREEK, "koi8_r": _RUSSIAN, "cp866": _RUSSIAN}
_ODDS = {"koi8_r": 0.6, "cp866": 0.8}
_VOWELS = "оеаиуяыюіэїєёαοιεηυάίόέωήύώ"
_UNLIKELY = re.compile(
    rf"ς\w|\w\wσ\b|\b[ьъы]|[{_VOWELS}][ьъы]|[^{_VOWELS}\W]{{5}}|[^{_VOWELS}\W]й|[άίόέήύώ]\w*[άίόέήύώ]"
)
_HIGH_BYTES = re.compile(rb"[\x80-\xff]{1,40}(?=(.?))")


def code_page(block: bytes) -> str:
    """Western words have an accent here and there. In another alphabet, whole words are outside ASCII."""
    runs = islice(_HIGH_BYTES.finditer(block), WORDS_SAMPLED)
    foreign = [run for run in runs if not is_utf8(run[0])]
    whole = [run[0] for run in foreign if not (block[run.start() - 1 : run.start()] + run[1]).lower().islower()]
    words = [word for word in whole if len(word) > 2 and len(set(word)) > 1]
    if 2 * sum(map(len, words)) <= sum(len(run[0]) for run in foreign):
        return WESTERN
    scores = {page: _likeness(b" ".join(set(words)).decode(page, "replace"), _LETTERS[page]) for page in _LETTERS}
    best = max(scores, key=lambda page: scores[page] * _ODDS.get(page, 1))
    return best if scores[best] > 0 else WESTERN


def is_utf8(text: bytes) -> bool:
    return text.decode(errors="ignore").encode() == text


def _likeness(text: str, letters: str) -> float:
    lower = text.lower()
    commonness = sum(1 - letters.index(char) / len(letters) if char in letters else -2 for char in lower if char != " ")
    odd_case = sum(0 if word.istitle() else 0.25 if word.isupper() or word.islower() else 3 for word in text.split())
    return commonness - 2 * (len(_UNLIKELY.findall(lower)) + odd_case)

"""Cleaning text, and matching names whatever their case and spacing."""

import re
import unicodedata
from functools import lru_cache

EMPTY_MARKS = frozenset({"", "-", "–", "—", "?"})
NOT_AVAILABLE = frozenset({"nan", "na", "n/a", "n.a.", "null"})  # casefolded
_INVISIBLE = "\u200b\u200c\u200d\u200e\u200f\u2060\ufeff\u00ad"
_FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
_PLAIN = str.maketrans("๐๑๒๓๔๕๖๗๘๙−", "0123456789-", _INVISIBLE) | _FULL_WIDTH
_SEPARATORS = re.compile(r"[\s_\-–·./()\[\]:*,]+")


def cleaned(text: str) -> str:
    """With plain digits, single spaces, and nothing invisible."""
    if not text.isascii():
        # Keyboards let sara am and sara ae be typed as two characters that look the same.
        text = unicodedata.normalize("NFC", text).translate(_PLAIN).replace("ํา", "ำ").replace("เเ", "แ")
    return " ".join(text.split())


def caseless(text: str) -> str:
    return cleaned(text).casefold()


@lru_cache(8192)
def folded(name: str) -> str:
    """What is left of a header or code once case, spaces and punctuation are set aside."""
    return _SEPARATORS.sub("", caseless(name).replace("²", "2").replace("³", "3"))


def header_words(header: str) -> str:
    """In lower case, with spaces between the words of DriverName or driver_name."""
    return caseless(re.sub(r"(?<=[a-z])(?=[A-Z])|[_.-]", " ", header))

"""A document's bytes as text, in chunks that need not end with a line."""

import codecs
import re
from collections.abc import Iterator

from tollbook.text.decoding import Readable, UnreadableError, wide_encoding

CHUNK_BYTES = 2**16
BLANK = " \t\r\n\ufeff\x1a\x1e"
"""With the marks that begin a file, end one, or part JSON records."""

_DECLARED = re.compile(rb"""\s*<\?xml[^>]{0,99}?encoding\s*=\s*["']([\w.-]{1,40})""")
_UNICODE = re.compile(r"utf-?(8|16|32).*|ucs.*|unicode|(us-)?ascii", re.IGNORECASE)
_CODE_PAGE = re.compile(r"(iso-?8859|windows|cp|ibm|latin|koi8|mac|shift|euc|gb|big5).*", re.IGNORECASE)


def start_as_text(start: bytes) -> str:
    return start[:CHUNK_BYTES].decode(wide_encoding(start) or "utf-8", "replace").lstrip("\ufeff")


def text_chunks(stream: Readable) -> Iterator[str]:
    block = stream.read(CHUNK_BYTES)
    encoding = wide_encoding(block) or _declared_encoding(block)
    decoder = codecs.getincrementaldecoder(encoding or "utf-8")("replace" if encoding else "windows-1252")
    while block:
        yield decoder.decode(block)
        block = stream.read(CHUNK_BYTES)
    yield decoder.decode(b"", final=True)


def _declared_encoding(start: bytes) -> str | None:
    """A declaration of UTF-16 that can be read a byte at a time is wrong: the file was saved again."""
    declared = _DECLARED.match(start)
    if not declared or _UNICODE.fullmatch(name := declared[1].decode()):
        return None
    try:
        if _CODE_PAGE.fullmatch(name):
            return codecs.lookup(name).name
    except LookupError:
        pass
    raise UnreadableError(f"It declares the encoding '{name}', which is not known. Save it as UTF-8.")

"""File names that sort by period and account, and are safe on any file system."""

import hashlib
import re
import unicodedata

from tollbook.documents.content import Face
from tollbook.formatting import period_code

LONGEST_PART = 40


def file_stem(face: Face) -> str:
    """It depends on no other invoice, so it never changes. With the period first, it is no device name like CON."""
    return f"{period_code(face.period)}_{safe_name(face.account_id)}_{safe_name(face.invoice_number or 'DRAFT')}"


def safe_name(text: str) -> str:
    """Text that has to be changed gains a digest of what it was, which keeps A/B apart from A.B and A-B."""
    unaccented = "".join(letter for letter in unicodedata.normalize("NFKD", text) if not unicodedata.combining(letter))
    safe = re.sub(r"[^A-Za-z0-9_-]+", "-", unaccented)[:LONGEST_PART]
    if safe == text:
        return text
    return f"{safe.strip('-')}~{hashlib.sha256(text.encode()).hexdigest()[:10]}"

"""The hashes from which keys and fingerprints are made."""

import hashlib
import json

SHORT_HASH_LENGTH = 24


def digest_of(*parts: object) -> str:
    """Anything that JSON cannot hold counts as its `repr`, which must be the same in every process."""
    return hashlib.sha256(json.dumps(parts, sort_keys=True, default=repr).encode()).hexdigest()


def short_hash(text: str | bytes) -> str:
    """Hash a text to a few hexadecimal digits. The text may hold a file's name that is not valid Unicode."""
    content = text if isinstance(text, bytes) else text.encode(errors="backslashreplace")
    return hashlib.sha256(content).hexdigest()[:SHORT_HASH_LENGTH]

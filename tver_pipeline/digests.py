"""One hash for any plain data. Every key and fingerprint is made with it."""

import hashlib
import json


def digest_of(*parts: object) -> str:
    """Anything that JSON cannot hold counts as its `repr`, which must be the same in every process."""
    return hashlib.sha256(json.dumps(parts, sort_keys=True, default=repr).encode()).hexdigest()

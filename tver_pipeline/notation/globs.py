"""Patterns for names and paths. Case is set aside, as on Windows, so that a project reads the same everywhere."""

from fnmatch import fnmatchcase

from tver_pipeline.notation.text import caseless


def name_matches(name: str, pattern: str) -> bool:
    """A name also matches itself, though it holds brackets."""
    name, pattern = caseless(name), caseless(pattern)
    return any(fnmatchcase(name, each) for each in (pattern, pattern.replace("[", "[[]")))


def path_matches(path: str, pattern: str) -> bool:
    """`*` stays within one folder, and `**` stands for any number of them."""
    names, reached = path.split("/"), {0}
    for part in pattern.split("/"):
        if part == "**":
            reached = set(range(min(reached), len(names) + 1))
        elif not (reached := {at + 1 for at in reached if at < len(names) and name_matches(names[at], part)}):
            return False
    return len(names) in reached

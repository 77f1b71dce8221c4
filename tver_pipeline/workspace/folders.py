"""Where things are in a workspace, and which names are safe there."""

import os
import re
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from methodologies.messages.findings import did_you_mean, refusal
from methodologies.messages.language import term
from tver_pipeline import limits

SETTINGS_FILE = "project.yaml"
_UNSAFE = re.compile(r'[/\\:*?"<>|\x00-\x1f\x7f]|^[. -]|[. ]$|\.\.|^(?i:con|prn|aux|nul|com\d|lpt\d)(\.|$)')


def is_safe_id(name: str) -> bool:
    """Whether it can name a folder on every system, inside its parent."""
    return 0 < len(name) <= limits.ID_LENGTH and not _UNSAFE.search(name)


def checked_id(name: str, kind: str) -> str:
    if not is_safe_id(name):
        raise refusal("unsafe-id", name=repr(name[:80]), kind=term(kind), limit=limits.ID_LENGTH)
    return name


@dataclass(frozen=True)
class Workspace:
    root: Path

    @property
    def exports(self) -> Path:
        return self.root / "exports"

    @property
    def dagster_home(self) -> Path:
        """It holds only Dagster's settings and history of runs, and may be deleted."""
        return self.root.resolve() / ".dagster"

    def folder(self, project: str) -> Path:
        return self.root / "projects" / checked_id(project, "project")

    def project_ids(self) -> list[str]:
        """Where the system ignores case, a folder that is renamed only in case keeps the id that it was built under."""
        listed, built = (_folders_in(root / "projects") for root in (self.root, self.root / "warehouse"))
        respelt = {name.casefold(): name for name in {*built} - {*listed} if (self.root / "projects" / name).is_dir()}
        return sorted(respelt.get(name.casefold(), name) for name in listed)

    def has_left(self, project: str) -> bool:
        """An empty projects/ is more likely a shared folder that is not mounted."""
        return not self.folder(project).is_dir() and bool(self.project_ids())

    def id_of(self, name: str) -> str:
        """The project that a user means by it, which may be spelt in another case."""
        known = self.project_ids()
        if name in known or not is_safe_id(name) or not self.folder(name).is_dir():
            return name
        return next((each for each in known if each.casefold() == name.casefold()), name)

    def chosen(self, wanted: list[str] | None = None) -> list[str]:
        """The named projects, or all of them; there must be one."""
        known, wanted = self.project_ids(), list(map(self.id_of, wanted or ()))
        if not known:
            raise refusal("no-projects", folder=self.root / "projects")
        for name in wanted:
            if name not in known:
                raise refusal(
                    "unknown-project", name=name, hint=did_you_mean(name, known), choices=", ".join(known[:20])
                )
        return [name for name in known if not wanted or name in wanted]


def _folders_in(parent: Path) -> list[str]:
    with suppress(FileNotFoundError, NotADirectoryError), os.scandir(parent) as entries:
        return [entry.name for entry in entries if entry.is_dir() and not entry.name.startswith(".")]
    return []

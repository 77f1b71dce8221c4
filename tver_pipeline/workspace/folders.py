"""Where things are in a workspace, and which names are safe there."""

import re
from dataclasses import dataclass
from pathlib import Path

from methodologies.findings import did_you_mean, refusal
from methodologies.language import term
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

    def folder(self, project: str) -> Path:
        return self.root / "projects" / checked_id(project, "project")

    def project_ids(self) -> list[str]:
        projects = self.root / "projects"
        folders = sorted(projects.iterdir()) if projects.is_dir() else []
        return [folder.name for folder in folders if folder.is_dir() and not folder.name.startswith(".")]

    def chosen(self, wanted: list[str] | None = None) -> list[str]:
        """The named projects, or all of them; there must be one."""
        known = self.project_ids()
        if not known:
            raise refusal("no-projects", folder=self.root / "projects")
        for name in wanted or ():
            if name not in known:
                raise refusal(
                    "unknown-project", name=name, hint=did_you_mean(name, known), choices=", ".join(known[:20])
                )
        return [name for name in known if not wanted or name in wanted]

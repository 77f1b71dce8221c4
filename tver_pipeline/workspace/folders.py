"""Where things are in a workspace, and which names are safe there."""

import re
from dataclasses import dataclass
from pathlib import Path

from methodologies.findings import DataError, Finding, did_you_mean
from tver_pipeline import limits

SETTINGS_FILE = "project.yaml"
ID_RULE = (
    f'An id has at most {limits.ID_LENGTH} characters, none of / \\ : * ? " < > |, '
    "and neither starts nor ends with a dot or a space."
)
_UNSAFE = re.compile(r'[/\\:*?"<>|\x00-\x1f\x7f]|^[. -]|[. ]$|\.\.|^(?i:con|prn|aux|nul|com\d|lpt\d)(\.|$)')


def is_safe_id(name: str) -> bool:
    """Whether it can name a folder on every system, inside its parent."""
    return 0 < len(name) <= limits.ID_LENGTH and not _UNSAFE.search(name)


def checked_id(name: str, kind: str) -> str:
    if not is_safe_id(name):
        raise DataError(Finding("error", "unsafe-id", f"{name[:80]!r} cannot be a {kind}'s id", ID_RULE))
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
            cure = "Name the workspace with -w DIR, start a project with `tver init`, or try `tver demo`."
            raise DataError(Finding("error", "no-projects", f"no project in {self.root / 'projects'}", cure))
        for name in wanted or ():
            if name not in known:
                message = f"there is no project {name}{did_you_mean(name, known)}"
                raise DataError(Finding("error", "unknown-project", message, f"Choose from: {', '.join(known[:20])}."))
        return [name for name in known if not wanted or name in wanted]

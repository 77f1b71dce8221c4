"""The one way in which the engine avoids doing work twice: a result is looked up by its name and its key."""

from collections.abc import Callable
from typing import Any, TypeVar

from methodologies.revisions import REVISION, Rules
from tver_pipeline.digests import digest_of
from tver_pipeline.release import VERSION
from tver_pipeline.warehouse.result_store import ResultStore

Result = TypeVar("Result")


class ResultCache:
    """The results of one project's files as they are at one moment. Without a `store`, no key is ever calculated."""

    def __init__(self, rules: Rules, store: ResultStore | None) -> None:
        self.rules, self.store = rules, store
        self.by_name: dict[str, Any] = {}

    def get(self, name: str, calculate: Callable[[], Result], key: Callable[[], object] | None = None) -> Result:
        """`key` gives everything that the result depends on. A result without one is kept only in memory."""
        if name not in self.by_name:
            self.by_name[name] = self._stored(name, calculate, key) if key else calculate()
        return self.by_name[name]

    def _stored(self, name: str, calculate: Callable[[], Result], key: Callable[[], object]) -> Result:
        if not self.store:
            return calculate()
        name, whole_key = f"{name} {self.rules}", digest_of(VERSION, REVISION, key())
        result = self.store.get(name, whole_key)
        if result is None:
            result = calculate()
            self.store.put(name, whole_key, result)
        return result

    def save(self) -> None:
        if self.store:
            self.store.save()

"""A methodology: its options, what it asks of a project, and its equations under each choice of options."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any

from methodologies.core.component_year import JointCheck
from methodologies.core.expression import Check, Equation, Expr, Operand, Parameter, Standing, equation, walk
from methodologies.core.parameter import declarations
from methodologies.core.records import Records
from methodologies.core.table import Table
from methodologies.core.tree import Tree
from methodologies.core.vintage import Vintage
from methodologies.core.vocabulary import floor, rounded

_PACKAGE = Path(__file__).parents[1]


@dataclass(frozen=True)
class Option:
    """One of `choices`, or with `many` a list of them. With no default it is unset, unless `required`."""

    name: str
    meaning: str
    choices: tuple[str, ...]
    default: str | tuple[str, ...] | None = None
    many: bool = False
    required: bool = False
    must_hold: str = ""  # a choice that no list may leave out


@dataclass(frozen=True)
class PowerLaw:
    """A project's own tree equation: kg dry above ground = a × (`of`)^b."""

    of: str
    a: float
    b: float
    root_ratio: float
    carbon_fraction: float
    source: str


@dataclass(frozen=True)
class Settings:
    """What project.yaml decides about the shape of the equations."""

    options: Mapping[str, Any]
    stated: frozenset[str] | None = frozenset()  # the parameters that it states; None stands for all
    absent: frozenset[str] = frozenset()
    code: str = ""  # the name or TGO code by which it chose the methodology
    allometry: Mapping[str, PowerLaw] = field(default_factory=dict)  # its own tree equations

    def __getitem__(self, option: str) -> Any:
        return self.options[option]

    def states(self, parameter: Parameter) -> bool:
        return self.stated is None or parameter.name in self.stated


@dataclass(frozen=True)
class Source:
    """Something that a project must account for: with records, an empty table, or a word in `absent`."""

    name: str
    table: Table
    wanted: str  # what to add, for the error
    rows: Callable[[Records], Any] | None = None  # a mask of its rows, where it is only part of the table


@dataclass(frozen=True, eq=False)
class Model:
    """A methodology under one choice of options. A figure that it does not mention is 0."""

    baseline_emissions: Operand = 0
    project_emissions: Operand = 0
    baseline_removals: Operand = 0
    project_removals: Operand = 0
    leakage: Operand = 0
    deduction: Operand = 0
    requires: tuple[Table, ...] = ()  # tables that must have a file
    accounts_for: tuple[Source, ...] = ()
    needs_history: str = ""  # why project.yaml must give a `baseline_period`, if it must
    vintage_checks: tuple[Callable[[Vintage], None], ...] = ()  # they see the records, before any arithmetic
    result_checks: tuple[Check | JointCheck, ...] = ()  # they see the calculated values
    shows: tuple[Expr, ...] = ()  # terms that only inform a reader
    buffer: Parameter | None = None  # the share that the ledger withholds

    @cached_property
    def figures(self) -> dict[str, Equation]:
        parts = [
            equation("baseline_emissions", "tCO2e", "Baseline emissions", self.baseline_emissions),
            equation("project_emissions", "tCO2e", "Project emissions", self.project_emissions),
            equation("baseline_removals", "tCO2e", "Baseline removals", self.baseline_removals),
            equation("project_removals", "tCO2e", "Project removals", self.project_removals),
            equation("leakage", "tCO2e", "Leakage", self.leakage),
            equation("deduction", "tCO2e", "Deduction for uncertainty", self.deduction),
        ]
        BE, PE, BR, PR, LE, deduction = parts
        net = equation("net", "tCO2e", "Net reduction", (BE - BR) - (PE - PR) - LE - deduction)
        credits = equation("credits", "tCO2e", "Whole tonnes, rounded down", floor(rounded(net, 6)))
        return {figure.symbol: figure for figure in (*parts, net, credits)}

    @cached_property
    def all_checks(self) -> list[Check]:
        """List the checks on its own result: those of its equations, and then those of the model."""
        equations = [node for node in walk(self.figures.values()) if isinstance(node, Equation)]
        checks = [check for node in equations for check in node.checks]
        checks += [check for check in self.result_checks if isinstance(check, Check)]
        return list(dict.fromkeys(checks))

    @cached_property
    def joint_checks(self) -> list[JointCheck]:
        """List the checks that compare its result with those of the project's other components."""
        return [check for check in self.result_checks if isinstance(check, JointCheck)]

    @cached_property
    def tree(self) -> Tree:
        shown = [*(expr for check in self.all_checks for expr in check.uses), *self.shows]
        shown += [parameter for check in self.joint_checks for parameter in check.parameters]
        return Tree(self.figures, tuple(shown if self.buffer is None else [*shown, self.buffer]))

    @cached_property
    def tables(self) -> dict[str, Table]:
        """Every table that is read, parents before the tables that refer to them."""
        read = [table for sheet in self.tree.sheets.values() for table in sheet.reads]
        read += [*self.requires, *(source.table for source in self.accounts_for)]
        return {table.name: table for table in sorted(read, key=_generation)}


def _generation(table: Table) -> int:
    earlier = (*(reference.parent for reference in table.references), *table.also_reads)
    return max((1 + _generation(each) for each in earlier), default=0)


@dataclass(frozen=True)
class Condition:
    """An applicability condition. `tested` ones are checked against the records."""

    text: str
    thai: str
    tested: bool = False
    unsure: bool = False  # the source could not be read with confidence


@dataclass(frozen=True, eq=False)
class Methodology:
    name: str
    sector: str  # its folder: land, energy, waste or other
    title: str
    thai: str
    codes: tuple[str, ...]
    version: str
    standing: Standing  # of the methodology as a whole
    term_years: int
    conditions: tuple[Condition, ...]
    conditions_missing: str  # where the list of conditions is known to be incomplete
    decisions: tuple[str, ...]  # departures from the source and doubts decided, each with its reason
    options: Mapping[str, Option]
    model: Callable[[Settings], Model]

    @classmethod
    def declared(cls, module_file: str, model: Callable[[Settings], Model], *options: Option) -> Methodology:
        """With the description in the YAML file beside the module, and in the files that it `includes`."""
        about = declarations(module_file)
        included = (_PACKAGE / name for name in about.get("includes", ()))
        parts = [about, *(declarations(str(path)) for path in included)]
        return cls(
            name=about["name"],
            sector=Path(module_file).relative_to(_PACKAGE).parts[0],
            title=about["title"],
            thai=about["thai"],
            codes=tuple(about["codes"]),
            version=about.get("version", ""),
            standing=Standing(about["standing"]),
            term_years=about["term_years"],
            conditions=tuple(Condition(**condition) for part in parts for condition in part.get("conditions", ())),
            conditions_missing=about.get("conditions_missing", ""),
            decisions=tuple(decision for part in parts for decision in part.get("decisions", ())),
            options={option.name: option for option in options},
            model=model,
        )

    def variants(self) -> Iterator[tuple[str, Model]]:
        """The usual model, then one for each other choice, so that every equation and default is met."""
        usual = Settings({o.name: o.choices[0] if o.required else o.default for o in self.options.values()})
        yield "", self.model(usual)
        for option in self.options.values():
            for choice in [option.choices] if option.many else option.choices:
                if choice != usual[option.name]:
                    label = f"{option.name}: {', '.join(choice) if option.many else choice}"
                    yield label, self.model(replace(usual, options={**usual.options, option.name: choice}))
        yield "with its parameters stated", self.model(replace(usual, stated=None))

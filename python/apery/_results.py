"""Theorems, audits and guesses."""

import json
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

from . import _core
from ._formula import Formula
from ._words import Value, words


class Statement(NamedTuple):
    """A formula, and the conditions under which it is proved."""

    formula: Formula
    conditions: list[str]


def _with_formulas(text: str) -> dict[str, Any]:
    def typed(fields: dict[str, Any]) -> dict[str, Any]:
        for key in ("formula", "generating_function"):
            if isinstance(fields.get(key), str):
                fields[key] = Formula(fields[key])
        if isinstance(fields.get("elements"), list):
            fields["elements"] = [Formula(element) for element in fields["elements"]]
        return fields

    document: dict[str, Any] = json.loads(text, object_hook=typed)
    return document


class Theorem:
    """A closed form that is proved case by case. `Family.derive` makes one.

    Call it with the free parameters, and with p if that is free, for its value at a member.
    """

    def __init__(self, derive: Callable[[], _core.Theorem]) -> None:
        self._derive = derive

    @cached_property
    def _inner(self) -> _core.Theorem:
        return self._derive()

    def __reduce__(self) -> tuple[type["Theorem"], tuple[Callable[[], _core.Theorem]]]:
        # Deriving is deterministic, so the question stands for the theorem.
        return Theorem, (self._derive,)

    def __call__(self, /, **parameters: Value) -> Any:
        """The value at one member: an int, or for a set an ascending list of them.

        It raises `ValueError` where the theorem says nothing.
        """
        value = self._inner.value(words(parameters))
        if value is None:
            raise ValueError("the theorem says nothing of this member: none of its cases applies")
        return value

    @property
    def statements(self) -> list[Statement]:
        """Its formulas, which hold but at the exceptions that `to_dict` lists."""
        return [Statement(Formula(text), given) for text, given in self._inner.statements()]

    def to_dict(self) -> dict[str, Any]:
        """What `apery derive --format json` prints."""
        return _with_formulas(self._inner.write("json"))

    def text(self, *, exceptions: bool = False, all_cases: bool = False) -> str:
        """For people. Many exceptions, and cases beyond one screen, are given only on request."""
        return self._inner.write("text", exceptions, all_cases)

    def latex(self, *, exceptions: bool = False, all_cases: bool = False) -> str:
        """A `theorem` environment, to paste into a paper. It needs amsmath."""
        return self._inner.write("latex", exceptions, all_cases)

    def proof(self, *, exceptions: bool = False, all_cases: bool = False) -> str:
        """A LaTeX article with the proof."""
        return self._inner.write("proof", exceptions, all_cases)

    def certificate(self) -> str:
        """A script for PARI/GP that checks the theorem, and prints `verified` if it holds."""
        return self._inner.write("gp")

    def lean(self) -> str:
        """A file in which Lean 4 proves the theorem from the definitions."""
        return self._inner.write("lean")

    def claims(self) -> str:
        """A claims file, which `apery audit --claims` checks by plain computation."""
        return self._inner.write("toml")

    def oeis(self) -> str:
        """An entry for the OEIS, if the theorem is in one parameter."""
        return self._inner.write("oeis")

    def __repr__(self) -> str:
        return self.text().rstrip()

    def _repr_latex_(self) -> str:
        return self._inner.write("typeset")

    def _latex_(self) -> str:
        # Sage's `latex` and `show` ask for this, and open the display themselves.
        return self._repr_latex_().strip("$")


@dataclass(frozen=True, repr=False)
class Audit:
    """A formula that was checked on some members, and perhaps decided for all."""

    _text: str
    _json: str
    # This proves the claim again, and writes it in a format. An audit that was stored may lack it.
    _run: Callable[[str], tuple[str, str]] | None = field(default=None, compare=False)

    def _write(self, name: str) -> str:
        if self._run is None:
            raise ValueError("only a proved claim is a theorem: audit it with prove=True")
        return self._run(name)[1]

    def latex(self) -> str:
        """The proved claim as a `theorem` environment, exactly as it was written."""
        return self._write("latex")

    def proof(self) -> str:
        """A LaTeX article with the proof of the claim."""
        return self._write("proof")

    def certificate(self) -> str:
        """A script for PARI/GP that checks the claim, and prints `verified` if it holds."""
        return self._write("gp")

    def lean(self) -> str:
        """A file in which Lean 4 proves the claim, or proves that a refuted claim is false."""
        return self._write("lean")

    def to_dict(self) -> dict[str, Any]:
        """Its one claim, as `apery audit --format json` prints that."""
        claim: dict[str, Any] = json.loads(self._json)["claims"][0]
        return claim

    def __repr__(self) -> str:
        return self._text.rstrip()


@dataclass(frozen=True, repr=False)
class Guess:
    """What the computed members of a family suggest. It is a conjecture, and is not proved.

    It is true if a pattern was found.
    """

    _text: str
    _json: str
    _oeis: str = field(compare=False)

    def to_dict(self) -> dict[str, Any]:
        """What `apery guess --format json` prints."""
        return _with_formulas(self._json)

    def oeis(self) -> str:
        """An entry for the OEIS."""
        return self._oeis

    def __bool__(self) -> bool:
        return bool(self.to_dict()["status"] == "conjecture")

    def __repr__(self) -> str:
        return self._text.rstrip()

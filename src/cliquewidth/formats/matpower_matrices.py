"""The matrices of a MATPOWER case by columns, as they are when the function ends.

Many cases convert their units after the matrices. A column that is only multiplied or divided by a
number is scaled. One that is changed in another way is left out, since no code is run.
"""

import math
import re
from fractions import Fraction
from typing import Any

from cliquewidth.errors import InputError
from cliquewidth.formats.matlab import Assignment, Code
from cliquewidth.formats.words import as_number, as_weight, is_natural
from cliquewidth.runtime.units import excerpt

COMPUTED = "is computed here or cut short, and no code is run. Save the case with savecase"
# The columns in their order: the title that a case gives each, and the constant that code uses.
_COLUMNS = {
    "bus": "bus_i:BUS_I type:BUS_TYPE Pd:PD Qd:QD Gs:GS Bs:BS area:BUS_AREA Vm:VM Va:VA "
    "baseKV:BASE_KV zone:ZONE Vmax:VMAX Vmin:VMIN lam_P:LAM_P lam_Q:LAM_Q mu_Vmax:MU_VMAX "
    "mu_Vmin:MU_VMIN",
    "branch": "fbus:F_BUS tbus:T_BUS r:BR_R x:BR_X b:BR_B rateA:RATE_A rateB:RATE_B rateC:RATE_C "
    "ratio:TAP angle:SHIFT status:BR_STATUS angmin:ANGMIN angmax:ANGMAX Pf:PF Qf:QF Pt:PT Qt:QT "
    "mu_Sf:MU_SF mu_St:MU_ST mu_angmin:MU_ANGMIN mu_angmax:MU_ANGMAX",
    "gen": "bus:GEN_BUS Pg:PG Qg:QG Qmax:QMAX Qmin:QMIN Vg:VG mBase:MBASE status:GEN_STATUS "
    "Pmax:PMAX Pmin:PMIN",
}
_OF_THE_GRAPH = ("bus_i", "type", "fbus", "tbus", "status")
_INDEX = re.compile(r"(.*),\s*(?:\[([\w\s,]*)\]|(\w+))\s*")
_SCALING = re.compile(r"(?:\w+\.)?(\w+)\(([^()]*)\)\s*\.?([*/])\s*([0-9.]{1,20}(?:e-?[0-9]{1,2})?)")


class Matrix:
    def __init__(self, code: Code, name: str) -> None:
        self.code, self._name = code, name
        pairs = [pair.split(":") for pair in _COLUMNS[name].split()]
        assignments = code.to(name)
        if name == "branch" and assignments and not assignments[0].struct:
            # The first version of the format has no limits on the angles.
            pairs = [pair for pair in pairs if "ANGM" not in pair[1]]
        self.titles = [title for title, _ in pairs]
        self._by_constant = {constant: title for title, constant in pairs}
        rows = code.matrix(assignments[0]) if assignments else None
        self.is_written = rows is not None
        self.lines = [line for line, _ in rows or ()]
        cells = zip(*(words for _, words in rows or ()), strict=True)
        self.columns: dict[str, list[Any]] = {
            title: list(map(_value, words))
            for title, words in zip(self.titles, cells, strict=False)
        }
        # For each column that is left out, the statement that changes it.
        self.computed: dict[str, Assignment] = {}
        for assignment in assignments[1:]:
            self._change(assignment)

    @classmethod
    def needed(cls, code: Code, name: str) -> "Matrix":
        """One that the graph cannot do without."""
        if not code.to(name):
            raise InputError(
                f"{code.document.name} has no `mpc.{name} = [...]`, which a MATPOWER case needs."
            )
        self = cls(code, name)
        changes = [self.computed[title] for title in _OF_THE_GRAPH if title in self.computed]
        if changes or not self.is_written:
            raise code.error((changes or code.to(name))[0], f"mpc.{name} {COMPUTED}")
        return self

    def buses(self, title: str) -> list[int]:
        document = self.code.document
        if self.lines and title not in self.columns:
            raise document.error(self.lines[0], f"this row lacks the column {title}")
        for line, bus in zip(self.lines, column := self.columns.get(title, []), strict=True):
            if isinstance(bus, str) or bus % 1 or bus < 0:
                raise document.error(line, f"a bus must be a whole number, not {excerpt(bus)}")
        return list(map(int, column))

    def states(self, title: str) -> list[float]:
        """The numbers that say what is in service. Without that column, all is."""
        column = self.columns.get(title, [1] * len(self.lines))
        for line, state in zip(self.lines, column, strict=True):
            if isinstance(state, str):
                cause = f"the {title} must be a number, not {excerpt(state)}"
                raise self.code.document.error(line, cause)
        return column

    def _change(self, assignment: Assignment) -> None:
        factor = self._factor(assignment)
        for title in self._changed(assignment):
            column = self.columns.get(title, [])
            is_finite = all(not isinstance(x, str) and abs(x) < 1e100 for x in column)
            if factor and column and is_finite and title not in ("bus", *_OF_THE_GRAPH):
                self.columns[title] = [float(Fraction(str(x)) * factor) for x in column]
            else:
                self.columns.pop(title, None)
                self.computed.setdefault(title, assignment)

    def _changed(self, assignment: Assignment) -> list[str]:
        """The titles of the columns that it may change."""
        index = _INDEX.fullmatch(assignment.subscript or "")
        if not index or re.match(r"\[\s*\]", self.code.right_side(assignment)):
            return self.titles
        titles = []
        for word in (index[2] or index[3] or "").replace(",", " ").split():
            if is_natural(word):
                titles += self.titles[int(word) - 1 : int(word)]
            elif word in self._by_constant:
                titles.append(self._by_constant[word])
            else:
                return self.titles
        return list(dict.fromkeys(titles))

    def _factor(self, assignment: Assignment) -> Fraction | None:
        """By which it surely scales whole columns, if it does nothing else."""
        found = _SCALING.fullmatch(self.code.right_side(assignment))
        if not found or self.code.has_branches or assignment.operator or not as_number(found[4]):
            return None
        left, right = (
            re.findall(r"\w+|[^\s,]", index) for index in (assignment.subscript or "", found[2])
        )
        if found[1].lower() != self._name or left != right or not re.match(r"\s*:\s*,", found[2]):
            return None
        return Fraction(found[4]) if found[3] == "*" else 1 / Fraction(found[4])


def _value(word: str) -> int | float | str:
    """What is no number stays text: an error only if a problem asks for it."""
    value = as_weight(word)
    return word if isinstance(value, float) and math.isnan(value) else value

"""The mutants of a file: those of Cosmic Ray's operators, and two kinds that leave a check out."""

import ast
from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

from cosmic_ray.ast import ast_nodes, get_ast
from cosmic_ray.mutating import mutate_code
from cosmic_ray.operators.provider import OperatorProvider

# Cosmic Ray can turn each operator into every other. These are the changes nearest to a slip.
_BINARY = "Add_Sub Sub_Add Mul_Add Div_Mul FloorDiv_Mul Mod_FloorDiv Pow_Mul RShift_LShift"
_COMPARISONS = "Eq_NotEq Eq_LtE Eq_GtE NotEq_Eq Lt_LtE Lt_GtE LtE_Lt LtE_Gt Gt_GtE Gt_LtE GtE_Gt"
OPERATORS = [
    *(f"ReplaceBinaryOperator_{pair}" for pair in _BINARY.split()),
    *(f"ReplaceComparisonOperator_{pair}" for pair in _COMPARISONS.split()),
    *"""ReplaceComparisonOperator_GtE_Lt ReplaceComparisonOperator_Is_IsNot
    ReplaceComparisonOperator_IsNot_Is ReplaceUnaryOperator_Delete_USub
    ReplaceUnaryOperator_Delete_Not AddNot ReplaceTrueWithFalse ReplaceFalseWithTrue
    ReplaceAndWithOr ReplaceOrWithAnd ReplaceBreakWithContinue ReplaceContinueWithBreak
    NumberReplacer ZeroIterationForLoop""".split(),
]


class Mutant(NamedTuple):
    #: From the start of the statement down to the change.
    lines: range
    #: The same for as long as the mutant's own line is, so that a sample outlasts other edits.
    name: str
    source: Callable[[], str]


def mutants_of(source: str) -> Iterator[Mutant]:
    """Every mutant of a module."""
    tree, text = ast.parse(source), source.splitlines()
    starts = [node.lineno for node in ast.walk(tree) if isinstance(node, ast.stmt)]
    for kind, line, column, make in [*_replacements(source), *_omissions(source, tree)]:
        first = max(start for start in starts if start <= line)
        yield Mutant(range(first, line + 1), f"{kind} {column} {text[line - 1]}", make)


Change = tuple[str, int, int, Callable[[], str]]


def _replacements(source: str) -> Iterator[Change]:
    nodes = list(ast_nodes(get_ast(source)))
    for name in OPERATORS:
        operator = OperatorProvider()[name]()
        places = (
            (node, index, start)
            for node in nodes
            for index, (start, _) in enumerate(operator.mutation_positions(node))
        )
        for occurrence, (node, index, start) in enumerate(places):
            if name == "NumberReplacer" and index and node.value != "1":
                continue  # every number is raised by one, and only 1 is also lowered
            yield f"{name} {index}", *start, partial(mutate_code, source, operator, occurrence)


def _omissions(source: str, tree: ast.Module) -> Iterator[Change]:
    """Leave out a call that is a statement, a ``raise``, or one operand of ``and`` or ``or``."""
    found: list[tuple[ast.stmt | ast.expr, str]] = []
    for node in ast.walk(tree):
        if isinstance(node, ast.BoolOp):
            found += [(value, str(isinstance(node.op, ast.And))) for value in node.values]
        elif isinstance(node, ast.Raise) or (
            isinstance(node, ast.Expr) and isinstance(node.value, ast.Call)
        ):
            found.append((node, "pass"))
    for node, new in found:
        yield "Omit", node.lineno, node.col_offset, partial(_replaced, source, node, new)


def _replaced(source: str, node: ast.stmt | ast.expr, new: str) -> str:
    lines = source.encode().splitlines(keepends=True)  # columns count bytes
    assert node.end_lineno is not None
    before = b"".join(lines[: node.lineno - 1]) + lines[node.lineno - 1][: node.col_offset]
    after = lines[node.end_lineno - 1][node.end_col_offset :] + b"".join(lines[node.end_lineno :])
    return before.decode() + new + after.decode()

"""Printed expressions, compared without the order of their terms, which SymPy's releases change."""

import ast
import re


def same_but_for_order(left, right):
    """Whether two texts are equal, or are Python expressions that differ only in that order."""
    try:
        return left == right or _canonical(_tree(left)) == _canonical(_tree(right))
    except (SyntaxError, ValueError):
        return False


def _tree(text):
    # Before 1.15, srepr writes the sign of a term's coefficient as a factor of its own.
    text = re.sub(r"Mul\(Integer\(-1\), (Integer\(|Rational\(|Float\(')(?=[0-9])", r"Mul(\1-", text)
    return ast.parse(text.strip(), mode="eval").body


def _terms(node, sign=1):
    if isinstance(node, ast.BinOp) and isinstance(node.op, (ast.Add, ast.Sub)):
        turned = -sign if isinstance(node.op, ast.Sub) else sign
        return _terms(node.left, sign) + _terms(node.right, turned)
    if isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.USub):
        return _terms(node.operand, -sign)
    is_product = isinstance(node, ast.BinOp) and isinstance(node.op, (ast.Mult, ast.Div))
    if is_product and len(first := _terms(node.left)) == 1:  # the sign of -a*b belongs to a
        own = f"{first[0][1]} {type(node.op).__name__} {_canonical(node.right)}"
        return [(sign * first[0][0], own)]
    parts = [_canonical(child) for child in ast.iter_child_nodes(node)]
    if isinstance(node, ast.Call) and getattr(node.func, "id", "") in ("Add", "Mul", "And", "Or"):
        parts.sort()
    own = ast.dump(node) if isinstance(node, (ast.Constant, ast.Name)) else type(node).__name__
    return [(sign, f"{own}{getattr(node, 'arg', '')}({','.join(parts)})")]


def _canonical(node):
    return "[" + " ".join(f"{sign}*{term}" for sign, term in sorted(_terms(node))) + "]"

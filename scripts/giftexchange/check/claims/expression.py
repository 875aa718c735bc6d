"""Evaluate the expressions of data/paper/, over numbers or over symbols.

They have Python's syntax with ^ for powers, and Sum(variable, first, last, summand). They are
walked, never run.
"""

import ast
import operator
from collections.abc import Callable
from functools import cache
from itertools import pairwise
from typing import Any

from flint import fmpq

from giftexchange.errors import UserError
from giftexchange.maths.rational import integer

_OPERATORS: dict[type, Callable[..., Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.USub: operator.neg,
    ast.Not: operator.not_,
    ast.Eq: operator.eq,
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
}


@cache
def parse(text: str) -> ast.expr:
    try:
        return ast.parse(" ".join(text.replace("^", "**").split()), mode="eval").body
    except SyntaxError:
        raise UserError(f"data/paper: {text!r} is not an expression. Mend it.") from None


def free_names(node: ast.AST) -> set[str]:
    """Return the names that no Sum binds.

    >>> sorted(free_names(parse("Sum(k, 0, n, k*z)")))
    ['n', 'z']
    """
    match node:
        case ast.Name(name):
            return {name}
        case ast.Call(ast.Name("Sum"), [ast.Name(bound), first, last, summand]):
            return free_names(first) | free_names(last) | (free_names(summand) - {bound})
    return set().union(*map(free_names, ast.iter_child_nodes(node)))


class Evaluator:
    """Gives meaning to expressions, from `functions` (with "power") and named `definitions`.

    >>> square = Evaluator({"power": lambda a, b: a ** int(b)}, {"f(i)": "i^2"})
    >>> square("Sum(i, 1, n, f(i))/4", n=3)
    7/2
    """

    def __init__(self, functions: dict[str, Any], definitions: dict[str, str]) -> None:
        self._functions = dict(functions)
        self._named = {name: parse(body) for name, body in definitions.items() if "(" not in name}
        for head, body in definitions.items():
            name, called, parameters = head.rstrip(")").partition("(")
            if called:
                self._functions[name] = self._function(parameters.split(","), parse(body))

    def __call__(self, text: str, **variables: Any) -> Any:
        exact = {name: fmpq(v) if isinstance(v, int) else v for name, v in variables.items()}
        return self._value(parse(text), exact)

    def _function(self, parameters: list[str], body: ast.expr) -> Callable[..., Any]:
        return lambda *values: self._value(body, dict(zip(parameters, values, strict=True)))

    def _value(self, node: ast.expr, variables: dict[str, Any]) -> Any:
        value = self._value
        match node:
            case ast.Name(name) if name in variables:
                return variables[name]
            case ast.Constant(int(number)):
                return fmpq(number)
            case ast.BinOp(left, ast.Pow(), right):
                return self._functions["power"](value(left, variables), value(right, variables))
            case ast.BinOp(left, op, right):
                return _OPERATORS[type(op)](value(left, variables), value(right, variables))
            case ast.Call(ast.Name("Sum"), [ast.Name(name), first, last, summand]):
                span = range(integer(value(first, variables)), integer(value(last, variables)) + 1)
                return sum((value(summand, variables | {name: fmpq(i)}) for i in span), fmpq(0))
            case ast.Call(ast.Name(name), arguments) if name in self._functions:
                return self._functions[name](*(value(item, variables) for item in arguments))
            case ast.Name(name) if name in self._named:
                return value(self._named[name], variables)
            case ast.UnaryOp(op, operand):
                return _OPERATORS[type(op)](value(operand, variables))
            case ast.List(items):
                return [value(item, variables) for item in items]
            case ast.BoolOp(op, items):
                combine = all if isinstance(op, ast.And) else any
                return combine(value(item, variables) for item in items)
            case ast.Compare(left, ops, rest):
                pairs = pairwise(value(item, variables) for item in (left, *rest))
                return all(_OPERATORS[type(op)](*pair) for op, pair in zip(ops, pairs, strict=True))
        raise UserError(f"data/paper: {ast.unparse(node)!r} has no meaning here. Mend it.")

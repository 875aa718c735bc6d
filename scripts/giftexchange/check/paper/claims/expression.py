"""Evaluate the expressions in data/paper/, with either numbers or symbols as values.

The syntax is Python's, with ^ for powers and Sum(variable, first, last, summand) for sums. An
expression is parsed and its syntax tree is interpreted. It is never executed as Python code.
"""

import ast
import operator
from collections.abc import Callable
from functools import cache, partial
from typing import Any

from flint import fmpq

from giftexchange.errors import UserError
from giftexchange.maths.rational import integer

_Compiled = Callable[[dict[str, Any]], Any]
"""A compiled expression: a function from the variables, by name, to the expression's value."""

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
        raise UserError(f"data/paper: {text!r} is not an expression. Fix it.") from None


def free_names(node: ast.AST) -> set[str]:
    """Return the names in an expression, except for the index variables of its sums.

    >>> sorted(free_names(parse("Sum(k, 0, n, k*z)")))
    ['n', 'z']
    """
    match node:
        case ast.Name(name):
            return {name}
        case ast.Call(ast.Name("Sum"), [ast.Name(bound), first, last, summand]):
            return free_names(first) | free_names(last) | (free_names(summand) - {bound})
    names: set[str] = set()
    for child in ast.iter_child_nodes(node):
        names |= free_names(child)
    return names


class Evaluator:
    """Evaluates expressions. Call an instance with the text and the values of its variables.

    `functions` maps names to Python functions, and must include "power", which implements ^.
    `definitions` maps a name, or a signature such as "f(i)", to the text of an expression.

    >>> square = Evaluator({"power": lambda a, b: a ** int(b)}, {"f(i)": "i^2"})
    >>> square("Sum(i, 1, n, f(i))/4", n=3)
    7/2
    """

    def __init__(self, functions: dict[str, Any], definitions: dict[str, str]) -> None:
        self._functions = dict(functions)
        self._named = {name: body for name, body in definitions.items() if "(" not in name}
        self._compile_text = cache(lambda text: self._compile(parse(text)))
        for head, body in definitions.items():
            if "(" in head:
                name, _, parameters = head.rstrip(")").partition("(")
                self._functions[name] = self._function(parameters.split(","), body)

    def __call__(self, text: str, **variables: Any) -> Any:
        exact = {name: fmpq(v) if isinstance(v, int) else v for name, v in variables.items()}
        return self._compile_text(text)(exact)

    def _function(self, parameters: list[str], body: str) -> Callable[..., Any]:
        """Turn a definition that has parameters into a Python function."""
        return lambda *values: self._compile_text(body)(dict(zip(parameters, values, strict=True)))

    def _compile(self, node: ast.expr) -> _Compiled:
        """Turn a syntax tree into a function from `scope`, a dict of variables, to the value."""
        match node:
            case ast.Name(name):
                return lambda scope: scope[name] if name in scope else self._definition(name)(scope)
            case ast.Constant(int(number)):
                constant = fmpq(number)
                return lambda scope: constant
            case ast.BinOp(left, ast.Pow(), right):
                return self._applied(self._functions["power"], left, right)
            case ast.BinOp(left, op, right) if type(op) in _OPERATORS:
                return self._applied(_OPERATORS[type(op)], left, right)
            case ast.UnaryOp(op, operand) if type(op) in _OPERATORS:
                return self._applied(_OPERATORS[type(op)], operand)
            case ast.Call(ast.Name("Sum"), [ast.Name(name), *rest]) if len(rest) == 3:
                first, last, summand = map(self._compile, rest)
                return partial(_sum, name, first, last, summand)
            case ast.Call(ast.Name(name), arguments) if name in self._functions:
                return self._applied(self._functions[name], *arguments)
            case ast.List(items):
                return self._applied(lambda *values: list(values), *items)
            case ast.BoolOp(op, items):
                combine = all if isinstance(op, ast.And) else any
                parts = [self._compile(item) for item in items]
                return lambda scope: combine(part(scope) for part in parts)
            case ast.Compare(left, ops, rest) if all(type(op) in _OPERATORS for op in ops):
                tests = [_OPERATORS[type(op)] for op in ops]
                return self._applied(partial(_chain_holds, tests), left, *rest)
        raise _meaningless(ast.unparse(node))

    def _applied(self, function: Callable[..., Any], *nodes: ast.expr) -> _Compiled:
        """Compile a call of `function` whose arguments are the expressions `nodes`."""
        parts = [self._compile(node) for node in nodes]
        if len(parts) == 2:  # A fast path for the usual case, which halves the time of the check.
            first, second = parts
            return lambda scope: function(first(scope), second(scope))
        return lambda scope: function(*[part(scope) for part in parts])

    def _definition(self, name: str) -> _Compiled:
        if name not in self._named:
            raise _meaningless(name)
        return self._compile_text(self._named[name])


def _chain_holds(tests: list[Callable[..., Any]], *values: Any) -> bool:
    """Evaluate a chain such as a <= b < c, in which tests[i] compares values i and i + 1."""
    return all(test(values[i], values[i + 1]) for i, test in enumerate(tests))


def _sum(
    name: str, first: _Compiled, last: _Compiled, summand: _Compiled, variables: dict[str, Any]
) -> Any:
    span = range(integer(first(variables)), integer(last(variables)) + 1)
    return sum((summand(variables | {name: fmpq(i)}) for i in span), fmpq(0))


def _meaningless(text: str) -> UserError:
    return UserError(f"data/paper: {text!r} has no meaning here. Fix it.")

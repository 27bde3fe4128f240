"""Reads tabulated coefficients from the library's definition files, without a compiler.

It evaluates the little C++ that such tables are written in: braces, arithmetic, `?:`, and functions and lambdas that
consist of constants and a `return`. Braces give lists, and every number is a double. Anything else raises an error.
"""

import functools
import math
import re
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

SOURCES = Path(__file__).resolve().parents[3] / "src/methods"
TOKEN = re.compile(r'//.*|("(?:[^"\\]|\\.)*"|\d+\.?\d*(?:e[-+]?\d+)?|[\w:]*\w|==|\S)')
BUILT_IN: dict[str, Any] = {
    "std::nullopt": None,
    "true": True,
    "false": False,
    "std::sqrt": math.sqrt,
    "Matrix": list,
    # The library's function differs from this only at the ratio 1.
    "telescopic": lambda base, couple: [base, base, couple],
}


@functools.cache
def tokens() -> list[str]:
    text = "\n".join(path.read_text("utf-8") for path in sorted(SOURCES.glob("*/*_definitions.[ch]pp")))
    return [token for token in TOKEN.findall(text) if token]


@functools.cache
def defined(function: str) -> Any:
    """What the function of this name, which has no parameters, returns."""
    words = tokens()
    for i, word in enumerate(words):
        if word == function and words[i + 1 : i + 4] == ["(", ")", "{"]:
            return Evaluator(i + 3, {}).body()
    raise LookupError(f"no file *_definitions.[ch]pp under {SOURCES} defines {function}()")


def tables(*functions: str) -> Iterator[tuple[str, list[Any]]]:
    """The name and the members of each `Table::...` that these functions list."""
    for function in functions:
        for (name, _order, _embedded_order, members), *_ in defined(function):
            yield name, members


class Evaluator:
    """Recursive descent from one token on."""

    def __init__(self, position: int, constants: dict[str, Any]) -> None:
        self.position = position
        self.constants = constants

    def peek(self) -> str:
        return tokens()[self.position]

    def take(self) -> str:
        self.position += 1
        return tokens()[self.position - 1]

    def accept(self, token: str) -> bool:
        return self.peek() == token and bool(self.take())

    def expect(self, token: str) -> None:
        if not self.accept(token):
            context = " ".join(tokens()[max(self.position - 15, 0) : self.position + 5])
            raise SyntaxError(f"expected '{token}' and not '{self.peek()}' in: {context}")

    def until(self, token: str) -> list[str]:
        start, self.position = self.position, tokens().index(token, self.position)
        return tokens()[start : self.position]

    def body(self) -> Any:
        self.expect("{")
        while self.accept("const"):
            name = self.until("=")[-1]
            self.expect("=")
            self.constants[name] = self.expression()
            self.expect(";")
        self.expect("return")
        value = self.expression()
        self.expect(";")
        return value

    def expression(self) -> Any:
        value = self.sum()
        if self.accept("=="):
            value = value == self.sum()
        if not self.accept("?"):
            return value
        if_true = self.expression()
        self.expect(":")
        if_false = self.expression()
        return if_true if value else if_false

    def sum(self) -> Any:
        value = self.product()
        while self.peek() in ("+", "-"):
            value = value + self.product() if self.take() == "+" else value - self.product()
        return value

    def product(self) -> Any:
        value = self.factor()
        while self.peek() in ("*", "/"):
            value = value * self.factor() if self.take() == "*" else value / self.factor()
        return value

    def factor(self) -> Any:
        token = self.take()
        if token == "-":
            return -self.factor()
        if token == "(":
            (value,) = self.items(")")
            return value
        if token == "{":
            return self.items("}")
        if token == "[":
            return self.closure()
        if token[0].isdigit():
            return float(token)
        if token[0] == '"':
            return token[1:-1] + (self.factor() if self.peek()[0] == '"' else "")
        if self.accept("{"):
            return self.items("}")
        if self.accept("("):
            arguments = self.items(")")
            return BUILT_IN[token](*arguments) if token in BUILT_IN else defined(token, *arguments)
        return self.constants[token] if token in self.constants else BUILT_IN[token]

    def items(self, closing: str) -> list[Any]:
        values = []
        while not self.accept(closing):
            values.append(self.expression())
            if self.peek() != closing:
                self.expect(",")
        return values

    def closure(self) -> Callable[..., Any]:
        parameters = re.findall(r"(\w+) [,)]", " ".join(self.until("{")).partition("(")[2])
        start, depth = self.position, 0
        while depth := depth + {"{": 1, "}": -1}.get(self.take(), 0):
            pass
        return lambda *values: Evaluator(start, self.constants | dict(zip(parameters, values, strict=True))).body()

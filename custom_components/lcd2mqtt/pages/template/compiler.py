"""Compiles a template. It marks the author's tags, and wraps expressions in `runtime` calls."""

import re
from collections.abc import Callable
from functools import lru_cache
from typing import Any

import jinja2
from jinja2 import nodes
from jinja2.compiler import CodeGenerator, Frame
from jinja2.visitor import NodeTransformer

from . import marks, runtime
from .source import without_statement_rows

FILENAME = "<page>"

_LAZY = {f"{runtime.__name__}.{name}" for name in ("output", "statement")}
_STATEMENTS: dict[type, str] = {nodes.If: "test", nodes.For: "iter", nodes.Assign: "node"}
# Methods and filters that search a value for their first argument.
_SEARCHES = re.compile(r"r?(split|find|index|partition)|(starts|ends)with|count|remove\w+fix")
_PATTERNS = re.compile(r"regex_\w+|match|search")


def _wrap_in(function: Callable[..., Any], *arguments: nodes.Expr) -> nodes.Call:
    name = nodes.ImportedName(f"{runtime.__name__}.{function.__name__}")
    return nodes.Call(name, list(arguments), [], None, None, lineno=arguments[0].lineno)


def _has_tag(node: nodes.Node) -> bool:
    return any(marks.TAG in str(each.value) for each in node.find_all(nodes.Const))


def _joins(node: nodes.Node) -> bool:
    if isinstance(node, nodes.CondExpr):
        return any(_joins(each) for each in (node.expr1, node.expr2) if each)
    name = getattr(node, "name", None) or getattr(getattr(node, "node", None), "attr", None)
    return isinstance(node, nodes.Concat | nodes.Add | nodes.Mod) or name in ("format", "join")


def _as_search(node: nodes.Filter | nodes.Test | nodes.Call, name: str) -> None:
    """Change the arguments of a search, so that a tag in them matches that tag in a value."""
    for at, argument in enumerate(node.args):
        if not (isinstance(argument, nodes.Const) and isinstance(text := argument.value, str)):
            continue
        if at == 0 and _PATTERNS.fullmatch(name):
            argument.value = text.replace(marks.TAG, f"[<{marks.TAG}]")
        elif (
            isinstance(node, nodes.Test) or name.startswith("is_state") or _SEARCHES.fullmatch(name)
        ):
            argument.value = marks.unmark(text)


def _replaces(node: nodes.Filter | nodes.Call, name: str) -> bool:
    positional = not (node.kwargs or node.dyn_args or node.dyn_kwargs)
    return name == "replace" and positional and len(node.args) in (2, 3)


class _Rewriter(NodeTransformer):
    """Rewrites a page's syntax tree. Imported macros are not rewritten, so they give plain text."""

    def __init__(self) -> None:
        self._comparing = False

    def visit(self, node: nodes.Node, *args: Any, **kwargs: Any) -> Any:
        match node:
            case nodes.TemplateData():
                node.data = marks.mark_text(node.data)
                return node
            case nodes.Const(value=str(text)):
                node.value = marks.mark_string(text)
                real_words = runtime.NO_VALUE_WORD.search(text) and not self._comparing
                return _wrap_in(runtime.note_literal, node) if real_words else node
            case nodes.Getattr(attr="state_with_unit"):
                return _wrap_in(runtime.note_with_unit, self._inside(node))
            case nodes.Name(ctx="load") | nodes.Getattr() | nodes.Getitem():
                return _wrap_in(runtime.note_value, self._inside(node))
            case nodes.Compare() | nodes.Test():
                return self._comparison(node)
            case nodes.Call():
                return self._call(node)
            case nodes.Filter():
                return self._filter(node)
        return self._statement(node)

    def _inside[N: nodes.Node](self, node: N) -> N:
        self.generic_visit(node)
        return node

    def _statement(self, node: nodes.Node) -> nodes.Node:
        joins = isinstance(node, nodes.Assign) and _joins(node.node)
        if isinstance(node, nodes.CallBlock | nodes.FilterBlock | nodes.AssignBlock):
            # Jinja needs their call or filter to keep its node type, so it is not wrapped.
            head = node.call if isinstance(node, nodes.CallBlock) else node.filter
            for text in head.find_all(nodes.Const) if head else ():
                if isinstance(text.value, str):
                    text.value = marks.mark_string(text.value)
            node.body = [self.visit(child) for child in node.body]
            return node
        self._inside(node)
        if isinstance(node, nodes.Output):
            node.nodes = [
                each if isinstance(each, nodes.TemplateData) else _wrap_in(runtime.output, each)
                for each in node.nodes
            ]
        elif field := _STATEMENTS.get(type(node)):
            value = _wrap_in(runtime.statement, getattr(node, field))
            setattr(node, field, _wrap_in(runtime.joined, value) if joins else value)
        return node

    def _comparison(self, node: nodes.Compare | nodes.Test) -> nodes.Node:
        before, self._comparing = self._comparing, True
        self._inside(node)
        self._comparing = before
        if isinstance(node, nodes.Test):
            _as_search(node, node.name)
        elif _has_tag(node):
            for side in (node, *node.ops):
                side.expr = _wrap_in(runtime.plain, side.expr)  # type: ignore[attr-defined]
        return node

    def _filter(self, node: nodes.Filter) -> nodes.Node:
        self._inside(node)
        _as_search(node, node.name)
        if node.node and _replaces(node, node.name):
            return _wrap_in(runtime.replaced, node.node, *node.args)
        return _wrap_in(runtime.note_with_unit if _has_unit(node) else runtime.note_result, node)

    def _call(self, node: nodes.Call) -> nodes.Node:
        # Do not wrap the function itself: an unknown function is an error, not a missing value.
        callee, node.node = node.node, nodes.Const(None)
        self._inside(node)
        node.node = self._inside(callee)
        name = getattr(callee, "attr", None) or getattr(callee, "name", "")
        _as_search(node, name)
        if isinstance(callee, nodes.Getattr) and _replaces(node, name) and _has_tag(node):
            return _wrap_in(runtime.replaced, callee.node, *node.args)
        if _has_unit(node):
            return _wrap_in(runtime.note_with_unit, node)
        is_text_method = isinstance(callee, nodes.Getattr) and hasattr(str, name)
        return _wrap_in(runtime.note_result if is_text_method else runtime.note_value, node)


def _has_unit(node: nodes.Call | nodes.Filter) -> bool:
    return any(getattr(each, "key", None) == "with_unit" for each in node.kwargs)


class _Generator(CodeGenerator):
    """Generates direct calls to `runtime`. Functions in `_LAZY` get their argument as a lambda."""

    def visit_Call(  # noqa: N802  (Jinja's name)
        self, node: nodes.Call, frame: Frame, forward_caller: bool = False
    ) -> None:
        if not isinstance(node.node, nodes.ImportedName):
            super().visit_Call(node, frame, forward_caller=forward_caller)
            return
        self.visit(node.node, frame)
        self.write("(lambda: " if node.node.importname in _LAZY else "(")
        for argument in node.args:
            self.visit(argument, frame)
            self.write(", ")
        self.write(")")


@lru_cache(maxsize=1)
def _own(environment: jinja2.Environment) -> jinja2.Environment:
    overlay = environment.overlay(undefined=runtime.Absent)
    overlay.code_generator_class = _Generator
    return overlay


@lru_cache(maxsize=64)  # a page is compiled once for all of its displays
def compiled(environment: jinja2.Environment, source: str) -> jinja2.Template:
    """Compile a page for Home Assistant's environment, or raise `TemplateSyntaxError`."""
    own = _own(environment)
    # Parse the original first, so that a syntax error refers to the author's text.
    own.parse(source)
    tree = _Rewriter().visit(own.parse(without_statement_rows(source)))
    tree.set_environment(own)
    return own.template_class.from_code(own, own.compile(tree, "page", FILENAME), own.globals)

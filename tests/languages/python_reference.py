"""Prints what ast.parse(feature_version=(3, 8)) makes of each file named, or of the whole
standard library less its `test` folder.

A row is the path, the verdict and some facts, with tabs between them. For a named file that
parses, each fact is FIRST_LINE:LAST_LINE:CAUSE, a construct that the 3.8 grammar lacks and that
`feature_version` lets through. For a file that does not parse, the fact is the message.
"""

import ast
import pathlib
import sys
import sysconfig
import warnings


def is_dotted_name(node):
    while isinstance(node, ast.Attribute):
        node = node.value
    return isinstance(node, ast.Name)


def newer_syntax(tree, lines):
    def is_bracketed(node):
        return lines[node.lineno - 1][: node.col_offset].rstrip().endswith(b"(")

    def items(node):
        return node.elts if isinstance(node, (ast.Tuple, ast.Set)) else [node]

    def stars(node):
        return [item for item in items(node) if isinstance(item, ast.Starred)]

    def walruses(node):
        return [i for i in items(node) if isinstance(i, ast.NamedExpr) and not is_bracketed(i)]

    for node in ast.walk(tree):
        for decorator in getattr(node, "decorator_list", []):
            if not is_dotted_name(decorator.func if isinstance(decorator, ast.Call) else decorator):
                yield decorator, "any expression as a decorator (3.9)"
        if isinstance(node, (ast.For, ast.AsyncFor)):
            yield from ((star, "a star after `in` (3.9)") for star in stars(node.iter))
        elif isinstance(node, ast.AugAssign):
            yield from ((star, "a star after `+=` (3.9)") for star in stars(node.value))
        elif isinstance(node, ast.Set):
            yield from ((walrus, "`:=` in a set (3.9)") for walrus in walruses(node))
        elif isinstance(node, ast.Subscript):
            yield from ((walrus, "`:=` in an index (3.10)") for walrus in walruses(node.slice))
            yield from ((star, "a star in an index (3.11)") for star in stars(node.slice))
        elif isinstance(node, ast.arg) and isinstance(node.annotation, ast.Starred):
            yield node.annotation, "a star in an annotation (3.11)"
        elif isinstance(node, (ast.With, ast.AsyncWith)):
            for name in filter(None, (item.optional_vars for item in node.items)):
                before = b"".join(lines[node.lineno - 1 : name.lineno - 1])
                before += lines[name.lineno - 1][: name.col_offset]
                if before.count(b"(") > before.count(b")"):
                    yield name, "brackets round the items of `with` (3.10)"
        elif isinstance(node, ast.JoinedStr) and sys.version_info >= (3, 12):
            yield node, "quotes or line breaks within an f-string's field (3.12)"


def is_plain_with(source):
    try:
        tree = ast.parse(source, feature_version=(3, 9))
    except SyntaxError:
        return False
    return not any(newer_syntax(tree, source.splitlines()))


def row(path, with_causes):
    source = path.read_bytes()
    try:
        tree = ast.parse(source, feature_version=(3, 8))
    except (SyntaxError, ValueError) as error:
        message = ascii(getattr(error, "msg", str(error)))[1:-1]
        if "Parenthesized context managers" in message and is_plain_with(source):
            message = "in 3.8, the brackets after `with` are those of an expression"
        return [path, "refused", message]
    found = newer_syntax(tree, source.splitlines()) if with_causes else []
    return [path, "parsed", *(f"{n.lineno}:{n.end_lineno}:{cause}" for n, cause in found)]


def standard_library():
    root = pathlib.Path(sysconfig.get_path("stdlib"))
    for path in sorted(root.rglob("*.py")):
        if path.relative_to(root).parts[0] not in ("test", "site-packages", "dist-packages"):
            yield path


warnings.simplefilter("ignore")
for path in map(pathlib.Path, sys.argv[1:] or standard_library()):
    print(*row(path, with_causes=len(sys.argv) > 1), sep="\t")

"""Reads statements that end in NUL, and prints a line for each: SQLite's verdict and message.

SQLite stops at the first error, whether of syntax or of meaning. So after an error of meaning the
statement is tried again with an illegal token at its end. If SQLite gets as far as that token, it
has parsed all before it.
"""

import sqlite3
import sys

# The last two are faults of syntax that SQLite parses in order to give a better message.
SYNTAX = (
    ": syntax error",
    "incomplete input",
    "unrecognized token",
    "clause should come after",
    "a JOIN clause is required",
)

database = sqlite3.connect(":memory:")
options = [row[0] for row in database.execute("pragma compile_options")]
if sqlite3.sqlite_version_info[:2] != (3, 40) or "ENABLE_UPDATE_DELETE_LIMIT" not in options:
    sys.exit(f"needs SQLite 3.40 with ENABLE_UPDATE_DELETE_LIMIT, not {sqlite3.sqlite_version}")
# Nothing may run, since a recursive query need not end.
database.set_authorizer(lambda *_: sqlite3.SQLITE_DENY)


def message(statement):
    try:
        database.execute(statement)
    except sqlite3.DatabaseError as error:
        return " ".join(str(error).split())
    return ""


def verdict(statement):
    first = message(statement)
    if any(part in first for part in SYNTAX):
        return "refused", first
    # After a comment that is never closed, the illegal token changes nothing.
    if first in ("", "not authorized") or message(statement + "\n^") == 'unrecognized token: "^"':
        return "parsed", first
    return "stopped", first


for statement in sys.stdin.read().split("\0")[:-1]:
    print(*verdict(statement), sep="\t")

#!/usr/bin/env python3
"""Fills fuzz/corpus/ with the grammars and inputs of this repository's tests, docs and examples."""

import hashlib
import re
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
MAX_BYTES = 2048
STRING = re.compile(r'r(#*)"(.*?)"\1|"((?:[^"\\]|\\.)*)"', re.S)
ESCAPES = {"n": "\n", "r": "\r", "t": "\t"}


def texts(*patterns):
    return [path.read_text() for pattern in patterns for path in sorted(ROOT.glob(pattern))]


def strings(*patterns):
    for text in texts(*patterns):
        for _, raw, plain in STRING.findall(text):
            yield raw or re.sub(r"\\(.)", lambda m: ESCAPES.get(m[1], m[1]), plain, flags=re.S)


def fences(*patterns):
    for text in texts(*patterns):
        yield from re.findall(r"^```.*?\n(.*?)^```", text, re.S | re.M)


def blocks(*patterns):
    """The bodies of `ll1!` calls, on one line or closed at the indentation where they open."""
    for text in texts(*patterns):
        yield from re.findall(r"ll1! \{ (.*) \}$", text, re.M)
        for _, body in re.findall(r"^( *)(?:ll1::)?ll1! \{\n(.*?)^\1\}", text, re.S | re.M):
            yield body


def write(target, seeds):
    folder = ROOT / "fuzz/corpus" / target
    folder.mkdir(parents=True, exist_ok=True)
    kept = {seed.encode() for seed in seeds if 0 < len(seed.encode()) <= MAX_BYTES}
    for seed in kept:
        (folder / hashlib.sha1(seed).hexdigest()).write_bytes(seed)
    print(f"{target}: {len(kept)} seeds")


grammars = list(blocks("docs/*.md", "examples/**/*.rs", "tests/**/*.rs"))
grammars += [
    text if "grammar " in text else f"grammar G; {text}"
    for text in strings("tests/**/*.rs", "compiler/explain/tests/**/*.rs")
    if "::=" in text
]
write("macro_reader", grammars)

sheets = [*strings("ll1-cli/tests/**/*.rs", "ll1-cli/src/notation/**/*.rs"), *fences("docs/command.md")]
write("command_readers", [text for text in sheets if re.search("->|→|[:=]", text)])
write("json", strings("tests/json/*.rs", "tests/engine/*.rs"))
write("lua", strings("tests/languages/lua.rs", "tests/engine/*.rs"))

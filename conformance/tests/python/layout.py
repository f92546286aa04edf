"""Prints a line of JSON for each file of the standard library that this Python compiles."""

import io
import json
import sysconfig
import tokenize
import warnings
from itertools import accumulate
from multiprocessing import Pool
from pathlib import Path

NAMES = {
    tokenize.NEWLINE: "Newline",
    tokenize.INDENT: "Indent",
    tokenize.DEDENT: "Dedent",
}


def describe(path: Path) -> str | None:
    """The text of a file, and the byte at which each token of its layout begins."""
    data = path.read_bytes()
    warnings.simplefilter("ignore")
    try:
        compile(data, path.name, "exec", dont_inherit=True)
    except (SyntaxError, ValueError):
        return None
    text = data.decode(tokenize.detect_encoding(io.BytesIO(data).readline)[0])
    lines = io.StringIO(text, newline="").readlines()
    starts = [0, *accumulate(len(line.encode()) for line in lines)]

    def offset(row: int, column: int) -> int:
        if row > len(lines):
            return starts[-1]
        return starts[row - 1] + len(lines[row - 1][:column].encode())

    tokens = tokenize.generate_tokens(iter(lines).__next__)
    layout = [(NAMES[it.type], offset(*it.start)) for it in tokens if it.type in NAMES]
    return json.dumps({"path": str(path), "text": text, "layout": layout})


def main() -> None:
    """Leaves out the packages that were installed later."""
    root = Path(sysconfig.get_paths()["stdlib"])
    paths = sorted(it for it in root.rglob("*.py") if "site-packages" not in it.parts)
    with Pool() as pool:
        for line in filter(None, pool.imap(describe, paths, 8)):
            print(line)


if __name__ == "__main__":
    main()

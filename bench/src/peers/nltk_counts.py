"""Counts the trees of sentences with NLTK's left-corner chart parser.

The first argument is a grammar file in Latin-1, and standard input has a sentence a line. It prints
the seconds spent filling the charts, and then each count. Listing the trees is not timed.
"""

import sys
import time
from pathlib import Path

import nltk  # type: ignore


def main() -> None:
    grammar = nltk.CFG.fromstring(Path(sys.argv[1]).read_text(encoding="latin-1"))
    parser = nltk.parse.LeftCornerChartParser(grammar)
    seconds = 0.0
    counts: list[int] = []
    for line in sys.stdin:
        began = time.perf_counter()
        try:
            chart = parser.chart_parse(line.split())
        except ValueError:
            # A word is not in the grammar.
            counts.append(0)
            continue
        seconds += time.perf_counter() - began
        counts.append(sum(1 for _ in chart.parses(grammar.start())))
    print(seconds, *counts)


if __name__ == "__main__":
    main()

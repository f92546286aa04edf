"""Loads each file that is named with the package `abnf`, and prints those that it refuses."""

import sys
from pathlib import Path

import abnf


def refusal(path: Path) -> str | None:
    class Grammar(abnf.Rule):
        pass

    try:
        Grammar.load_grammar(path.read_text(encoding="ascii"))
    except (abnf.GrammarError, abnf.ParseError) as error:
        return str(error)
    return None


def main() -> None:
    for name in sys.argv[1:]:
        if (cause := refusal(Path(name))) is not None:
            print(f"{name}: {cause}")


if __name__ == "__main__":
    main()

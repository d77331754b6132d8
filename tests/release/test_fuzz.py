"""Any damage to a real decision gives a result or a diagnostic, never a traceback."""

import os
import random
import re

import pytest

from wacc_cli.decision.bundled import bundled

ROUNDS = int(os.environ.get("WACC_FUZZ_ROUNDS", "25"))
PIECES = [
    *"{}[]:,=%~-|>&*!#'\"\n\t ()/^.0",
    *["none", "standard", "otherwise", "base", "low", "point", "adopted", "value", "100%", "-100%"],
    *[
        "0%",
        "1e30",
        "= ",
        "[]",
        "{}",
        ": ",
        "\n  ",
        "gearing",
        "wacc_pre_tax",
        "mean(",
        "\x00",
        "é",
    ],
]


def damaged(text, chance):
    for _ in range(chance.randint(1, 3)):
        lines = text.split("\n")
        words = list(re.finditer(r"[\w.%]+", text))
        word, line = chance.choice(words), chance.randrange(len(lines))
        kind = chance.randrange(6)
        if kind == 0:
            text = "\n".join(lines[:line] + lines[line + chance.randint(1, 4) :])
        elif kind == 1:
            text = "\n".join([*lines[:line], chance.choice(lines), *lines[line:]])
        elif kind == 2:
            lines[line] = f"{lines[line].partition(':')[0]}: {chance.choice(PIECES)}"
            text = "\n".join(lines)
        else:
            new = chance.choice(PIECES) if kind == 3 else chance.choice(words)[0]
            text = text[: word.start()] + new + text[word.end() :]
    return text


@pytest.mark.parametrize("name", [name for name in bundled() if "update" not in name])
def test_damaged_decisions(wacc, tmp_path, name):
    original, path = bundled()[name].read_text(encoding="utf-8"), tmp_path / "damaged.yaml"
    for seed in range(ROUNDS):
        chance = random.Random(f"{name} {seed}")
        path.write_text(damaged(original, chance), encoding="utf-8")
        command = chance.choice(["compute", "check", "check", "explain", "sensitivity"])
        run = wacc(command, path)
        assert run.status in (0, 1)
        assert run.status == 0 or f"{path}" in run.err, (seed, command)


@pytest.mark.parametrize("name", ["ilr-2016", "mca-2012", "comreg-2020-update"])
def test_any_change(wacc, name):
    figures = ["gearing", "debt_to_equity", "equity_beta", "risk_free_rate", "cost_of_debt", "x"]
    figures += ["real_risk_free_rate", "total_market_return", "wacc_pre_tax", "inflation"]
    labels = ["", "", "", "[fixed]", "[low]", "[point]", "[ec]", "[low_gearing]", "[adopted, high]"]
    values = [
        "1%",
        "0.5",
        "0",
        "none",
        "standard",
        "= base * 2",
        "= gearing",
        "-100%",
        "{low: 0, high: 1%}",
    ]
    for seed in range(ROUNDS):
        chance = random.Random(f"{name} {seed}")
        changes = [
            f"--set={chance.choice(figures)}{chance.choice(labels)}"
            f"{chance.choice(['=', '=', '+='])}{chance.choice(values)}"
            for _ in range(chance.randint(1, 2))
        ]
        run = wacc(chance.choice(["compute", "check", "explain"]), name, *changes)
        assert run.status == 0 or (run.status == 1 and run.err), changes

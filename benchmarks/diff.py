"""A bridge of 14 drivers against one of 4, as whole processes, for three sectors."""

import json
from collections.abc import Iterator
from pathlib import Path

from benchmarks.timing import Ratio, fastest, wacc

DECISION = """\
format: 1
title: Fourteen drivers
sectors: [fixed, mobile, broadcasting]
method: {levering: miller, headline: real_wacc_pre_tax, country_premium: risk_free_rate}
parameters:
  inflation: 1.8%
  risk_free_rate: 2.24%
  country_risk_premium: 0.3%
  equity_risk_premium: 4.5%
  asset_beta: {fixed: 0.64, mobile: 0.7, broadcasting: 0.5}
  debt_beta: 0.1
  gearing: 40%
  tax_rate: 29.22%
  debt_premium: = embedded_share * embedded_premium + (1 - embedded_share) * new_premium
  embedded_share: 70%
  embedded_premium: 1.5%
  new_premium: 1.1%
  issuance_cost: 0.1%
"""
CHANGES = [
    "risk_free_rate=1.15%",
    "equity_risk_premium=4.88%",
    "asset_beta+=0.07",
    "gearing=27%",
    "tax_rate=25%",
    "inflation=1.125%",
    "country_risk_premium=0.45%",
    "debt_beta=0.05",
    "embedded_share=60%",
    "embedded_premium=1.7%",
    "new_premium=1.3%",
    "issuance_cost=0.15%",
    "method.levering=hamada",
    "method.round.equity_beta=0.01",
]


def measure(folder: Path) -> Iterator[Ratio]:
    (path := folder / "decision.yaml").write_text(DECISION)
    jobs = []
    for count in (14, 4):
        arguments = ["diff", path, *(f"--set={change}" for change in CHANGES[:count])]
        results = json.loads(wacc(*arguments, "--format=json")().stdout)["results"]
        assert [len(result["drivers"]) for result in results] == [count] * 3
        jobs.append(wacc(*arguments))
    yield Ratio("diff: 14 drivers against 4", *fastest(*jobs), goal=2)

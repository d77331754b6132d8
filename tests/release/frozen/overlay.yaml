format: 1
title: Overlay
extends: grid.yaml
method: {round: {equity_beta: none}, headline: wacc_vanilla}
parameters:
  risk_free_rate: = base + 50bp
  gearing: {heavy: 60%}

"""Betas from share prices: regressions, adjustments, unlevering and pure-play methods."""

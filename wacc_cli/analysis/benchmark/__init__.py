"""Decisions and survey rows side by side: statistics, groups, standing and a regression."""

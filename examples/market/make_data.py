"""Writes the synthetic market data of this folder: `python make_data.py [FOLDER]`.

Every company, country, bond and number is made up.
"""

import sys
from pathlib import Path

import numpy as np
import pandas as pd

SEED = 2019
DAYS = pd.bdate_range("2009-01-01", "2019-12-31", name="date")
FRIDAYS = DAYS[DAYS.day_of_week == 4]
MONTH_ENDS = pd.date_range("2009-01-31", "2019-12-31", freq="ME", name="date")

SHARES = pd.DataFrame(
    [
        ("Alder", 0.95, 0.42, 0.25, 0.30, 0.60, 42_000, 0.0005, 0.0035),
        ("Birch", 0.70, 0.30, 0.22, 0.75, 0.20, 18_000, 0.0008, 0.0030),
        ("Cedar", 1.05, 0.48, 0.30, 0.45, 0.35, 30_000, 0.0006, 0.0040),
        ("Hazel", 0.65, 0.25, 0.20, 0.10, 0.80, 9_000, 0.0012, 0.0025),
        ("Maple", 0.90, 0.35, 0.25, 0.85, 0.05, 24_000, 0.0007, 0.0045),
        ("Rowan", 0.60, 0.20, 0.19, 0.50, 0.25, 1_500, 0.0150, 0.0004),
    ],
    columns=[
        *("company", "beta", "gearing", "tax_rate", "mobile", "fixed"),
        *("market_value", "bid_ask_spread", "turnover"),
    ],
).set_index("company")
THINLY_TRADED = "Rowan"

BONDS = pd.DataFrame(
    [
        ("Alder 2021", "A-", "EUR", "2021-06-15", "Northland", 0.95),
        ("Alder 2027", "A-", "EUR", "2027-03-01", "Northland", 1.05),
        ("Birch 2024", "BBB+", "EUR", "2024-09-20", "Southland", 1.25),
        ("Birch 2030", "BBB+", "EUR", "2030-01-18", "Southland", 1.35),
        ("Cedar 2019", "BBB", "EUR", "2019-11-05", "Northland", 1.40),
        ("Cedar 2026", "BBB", "EUR", "2026-05-12", "Northland", 1.50),
        ("Maple 2023", "BBB-", "EUR", "2023-10-02", "Westland", 1.70),
        ("Rowan 2025", "BB+", "EUR", "2025-04-25", "Westland", 2.90),
    ],
    columns=["bond", "rating", "currency", "maturity", "benchmark", "spread"],
).set_index("bond")


def wander(random, steps, size, pull=0.01):
    """Noise that drifts, and is pulled back to zero."""
    path = np.zeros(steps)
    for step in range(1, steps):
        path[step] = (1 - pull) * path[step - 1] + random.normal(0, size)
    return path


def share_prices(random):
    market = random.normal(0.0003, 0.01, len(DAYS))
    returns = {
        name: beta * market + random.normal(0.0001, 0.011, len(DAYS))
        for name, beta in SHARES.beta.items()
    }
    # A thinly traded share takes in part of the market's news a day late.
    returns[THINLY_TRADED] += 0.25 * (np.append(0, market[:-1]) - market)
    prices = 30 * (1 + pd.DataFrame(returns, DAYS)).cumprod()
    prices["Index"] = 200 * np.cumprod(1 + market)
    world = 0.75 * market + random.normal(0.0001, 0.005, len(DAYS))
    return prices, pd.DataFrame({"World": 1000 * np.cumprod(1 + world)}, DAYS)


def balance_sheets(random, prices):
    """Market value at each month's end and net debt at each quarter's, in millions."""
    monthly = prices[SHARES.index].reindex(MONTH_ENDS, method="ffill")
    market_value = monthly / monthly.mean() * SHARES.market_value
    target = market_value.ewm(span=18).mean() * SHARES.gearing / (1 - SHARES.gearing)
    net_debt = target * random.normal(1, 0.02, target.shape)
    return market_value, net_debt[net_debt.index.month % 3 == 0]


def trading(random, prices, market_value):
    """The last year's volumes and quotes, and the number of shares in issue."""
    year = prices.loc["2019", SHARES.index]
    in_issue = (market_value.iloc[-1] * 1e6 / year.iloc[-1]).round(-6)
    volume = in_issue * SHARES.turnover * random.lognormal(0, 0.3, len(SHARES))
    volume = pd.DataFrame(random.lognormal(0, 0.3, year.shape), year.index, year.columns) * volume
    volume.loc[random.random(len(year)) < 0.15, THINLY_TRADED] = 0
    half = year * SHARES.bid_ask_spread / 2
    return volume.round(-2), year - half, year + half, in_issue


def government_yields(random):
    """Ten-year yields on Fridays, in percent."""
    trend = np.linspace(3.6, 0.2, len(FRIDAYS)) + wander(random, len(FRIDAYS), 0.06)
    premiums = {"Northland": 0.0, "Southland": 0.9, "Westland": 0.4}
    return pd.DataFrame(
        {name: trend + over + wander(random, len(trend), 0.02) for name, over in premiums.items()},
        FRIDAYS,
    )


def bond_yields(random, government):
    credit = wander(random, len(FRIDAYS), 0.025)
    yields = {}
    for name, bond in BONDS.iterrows():
        own = government[bond.benchmark] + bond.spread + credit + wander(random, len(credit), 0.01)
        maturity = pd.Timestamp(bond.maturity)
        yields[name] = own[maturity - pd.DateOffset(years=14) : maturity - pd.DateOffset(days=1)]
    return pd.DataFrame(yields)


def annual_returns(random):
    """A century of total returns, in percent."""
    years = pd.RangeIndex(1920, 2020, name="year")
    draws = {"Equities": (9.0, 18), "Bonds": (4.0, 7)}
    noise = {name: random.normal(0, size, len(years)) for name, (_, size) in draws.items()}
    return pd.DataFrame({name: draws[name][0] + x - x.mean() for name, x in noise.items()}, years)


def consumer_prices(random):
    growth = random.normal(0.0014, 0.0015, len(MONTH_ENDS))
    return pd.DataFrame({"Northland": 100 * np.cumprod(1 + growth)}, MONTH_ENDS)


def peers(in_issue):
    table = SHARES[["gearing", "tax_rate", "mobile", "fixed"]].copy()
    table["other"] = 1 - table.mobile - table.fixed
    table = table.map("{:.0%}".format)
    table["shares_outstanding"] = in_issue.astype("int64")
    return table


def main(folder):
    random = np.random.default_rng(SEED)
    prices, world = share_prices(random)
    market_value, net_debt = balance_sheets(random, prices)
    volume, bid, ask, in_issue = trading(random, prices, market_value)
    government = government_yields(random)
    tables = {
        "prices": (prices, 2),
        "world-index": (world, 1),
        "market-value": (market_value, 0),
        "net-debt": (net_debt, 0),
        "volume": (volume, 0),
        "bid": (bid, 3),
        "ask": (ask, 3),
        "peers": (peers(in_issue), 0),
        "yields": (government, 3),
        "bonds": (BONDS.drop(columns="spread"), 0),
        "bond-yields": (bond_yields(random, government), 3),
        "annual-returns": (annual_returns(random), 2),
        "consumer-prices": (consumer_prices(random), 2),
    }
    for name, (table, decimals) in tables.items():
        path = folder / f"synthetic-{name}.csv"
        table.to_csv(path, float_format=f"%.{decimals}f", lineterminator="\n")


if __name__ == "__main__":
    main(Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).parent)

"""Long-term credit ratings, in order."""

# Best first. Each notch is spelled as by S&P and Fitch, then as by Moody's.
_NOTCHES = (
    "AAA Aaa, AA+ Aa1, AA Aa2, AA- Aa3, A+ A1, A A2, A- A3, BBB+ Baa1, BBB Baa2, BBB- Baa3, "
    "BB+ Ba1, BB Ba2, BB- Ba3, B+ B1, B B2, B- B3, CCC+ Caa1, CCC Caa2, CCC- Caa3, CC Ca, C, "
    "D SD RD"
)
_RANKS = {
    spelling.upper(): rank
    for rank, notch in enumerate(reversed(_NOTCHES.split(",")))
    for spelling in notch.split()
}


def rating_rank(text: str) -> int | None:
    """A rating's notch, higher for a better one, or None if `text` is no rating."""
    return _RANKS.get("".join(text.upper().split()).replace("−", "-").replace("–", "-"))

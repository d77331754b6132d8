import pytest
from challenge.sample_decisions import pre_tax
from drafting import draft
from pytest import approx

from wacc_cli import limits
from wacc_cli.api.decision import load
from wacc_cli.findings import WaccError

EVIDENCE = """evidence:
  betas:
    rows: |
      company, beta, rating
      Alder,   0.5,  A
      Birch,   0.6,  A
      Cedar,   0.9,  A
      Dogwood, 0.2,  A
      Elm,     1.2,  BB
      Fir,     ,     A
    exclude: {Dogwood: Sells software.}
    where: rating >= "BBB"
  debts:
    rows: |
      company, gearing
      ALDER,   20%
      Birch,   50%
      Gum,     53%
"""
ADOPTED = draft(
    EVIDENCE,
    asset_beta="{value: 0.67, basis: = mean(betas.beta)}",
    gearing="= mean(debts.gearing)",
)


def figures(result):
    found = result.to_dict()["results"][0]["leave_one_out"]
    return found, {(row["action"], row["row"].title()): row.get("value") for row in found["rows"]}


def test_each_company_is_dropped_from_every_table_or_put_back(write):
    found, values = figures(load(write(ADOPTED)).sensitivity(leave_one_out=True))
    assert found["base"] == approx(pre_tax(beta=2 / 3, gearing=0.41))
    assert values == approx(
        {
            ("without", "Alder"): pre_tax(beta=0.75, gearing=0.515),
            ("without", "Birch"): pre_tax(beta=0.7, gearing=0.365),
            ("without", "Cedar"): pre_tax(beta=0.55, gearing=0.41),
            ("without", "Gum"): pre_tax(beta=2 / 3, gearing=0.35),
            ("with", "Dogwood"): pre_tax(beta=0.55, gearing=0.41),
            ("with", "Elm"): pre_tax(beta=0.8, gearing=0.41),
        }
    )


def test_it_says_that_bases_stand_in_for_adopted_values(wacc, write):
    assert (
        "adopted asset beta would hide"
        in wacc("sensitivity", write(ADOPTED), "--leave-one-out").words
    )
    run = wacc("sensitivity", write(ADOPTED), "--leave-one-out", "--from-evidence")
    assert (run.status, "would hide" in run.words) == (0, False)


def test_one_tables_rows_still_leave_every_table(write):
    _, values = figures(load(write(ADOPTED)).sensitivity(table="debts"))
    assert {row for _, row in values} == {"Alder", "Birch", "Gum"}
    assert values["without", "Alder"] == approx(pre_tax(beta=0.75, gearing=0.515))


def test_the_last_row_cannot_be_left_out(wacc, write):
    text = draft(EVIDENCE + "    where: gearing < 30%", gearing="= mean(debts.gearing)")
    _, values = figures(load(write(text)).sensitivity(leave_one_out=True))
    assert values["without", "Alder"] is None
    assert values["with", "Gum"] == approx(pre_tax(gearing=0.365))
    assert (
        "no row of debts.gearing is left"
        in wacc("sensitivity", write(text), "--leave-one-out").words
    )


def test_refusals(write):
    with pytest.raises(WaccError, match="does not rest on the rows of an evidence table"):
        load(write(draft())).sensitivity(leave_one_out=True)
    with pytest.raises(WaccError, match="did you mean betas"):
        load(write(ADOPTED)).sensitivity(table="beta")
    rows = "".join(
        f"      Peer {count}, 0.5\n" for count in range(int(limits.LEAVE_ONE_OUT_OPERATIONS**0.5))
    )
    text = draft(f"evidence:\n  p:\n    rows: |\n      name, b\n{rows}", asset_beta="= mean(p.b)")
    with pytest.raises(WaccError, match="too many to leave out"):
        load(write(text)).sensitivity(leave_one_out=True)


def test_a_figure_that_a_screen_uses_is_not_said_to_have_no_effect(wacc, write):
    screened = EVIDENCE + "    where: gearing < ceiling"
    file = write(draft(screened, ceiling="52%", gearing="= mean(debts.gearing)"))
    assert "with the file's own ceiling" in wacc("sensitivity", file).words
    assert "change it with --set" in wacc("solve", file, "--for", "ceiling", "--target", "7%").err

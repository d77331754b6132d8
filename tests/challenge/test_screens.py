import pytest
from drafting import draft

PEERS = """
    evidence:
      peers:
        rows: |
          company, beta, yield
          Alder,   0.5,  3%
          Birch,   0.9,  6%
        columns: {spread: = yield - risk_free_rate}
        where: SCREEN
"""


@pytest.mark.parametrize("screen", ["yield - risk_free_rate < 2%", "spread < 2%"])
def test_a_figure_that_chooses_rows_is_not_solved_for(wacc, write, screen):
    path = write(draft(PEERS.replace("SCREEN", screen), asset_beta="= mean(peers.beta)"))
    run = wacc("solve", path, "--for=risk_free_rate", "--target=10%")
    assert (run.status, run.out) == (1, "")
    assert "risk_free_rate chooses the rows of a screen" in run.err

import pytest
from drafting import draft

FIRST = draft("country: NO\ndate: 2016-03")
REGULATORS = ("ilr-2016", "acm-2016", "mca-2012", "comreg-2020")


@pytest.fixture
def data(wacc):
    return lambda *arguments: wacc("benchmark", *arguments, "--format", "json").json


def test_four_regulators_on_one_basis(data):
    # Recomputed from the printed inputs. ACM's headline is real, and MCA's a grid's mean.
    waccs = [6.8606, 6.8606, 5.3635, 5.2325, 5.7135, 9.6549, 10.7988, 5.8502, 5.6138, 5.9782]
    found = [one["figures"]["wacc_pre_tax"] for one in data(*REGULATORS)["observations"]]
    assert sorted(round(100 * value, 4) for value in found) == sorted(waccs)


def test_a_default_is_no_observation_but_a_stated_zero_is(data, write):
    grid = draft("scenarios: {level: [a, b]}", gearing="{a: 30%, b: 50%}")
    silent = [write(FIRST, "a.yaml"), write(grid, "grid.yaml")]
    assert not {"debt_beta", "issuance_cost"} & data(*silent)["statistics"].keys()
    stated = write(draft(debt_beta="0"), "b.yaml")
    assert data(*silent, stated)["statistics"]["debt_beta"]["count"] == 1


@pytest.mark.parametrize("changes", [(), ("--set", "tax_rate=20%")])
def test_the_bundled_survey_is_no_observation(data, write, changes):
    result = data(write(FIRST), "berec-2017", *changes)
    assert [one["traits"]["year"] for one in result["observations"]] == ["2016"]
    assert [one["name"] for one in result["left_out"]] == ["berec-2017"]


def test_the_bundled_survey_has_the_bundled_means(data, wacc):
    (standing,) = data("--compare", "berec-2017")["standing"]
    printed = standing["references"]["berec-2017"]
    assert round(100 * printed.pop("wacc_pre_tax")["value"], 3) == 7.838
    assert len(printed) == 6 and all(one["value"] == one["mean"] for one in printed.values())


def test_a_folder_gives_decisions_and_surveys_and_lists_the_rest(data, write):
    path = write(FIRST + "evidence: {peers: {file: peers.csv}}\n")
    write("name,wacc_pre_tax\nA,9%", "peers.csv")
    write("date,close\n2019-01-02,3", "prices.csv")
    write("name,wacc_pre_tax\nB,8%", "survey.csv")
    result = data(path.parent, path)
    assert [one["name"] for one in result["observations"]] == ["decision", "B"]
    assert [one["reason"][:17] for one in result["left_out"]] == [
        "It is named twice",
        "It is a decision'",
        "It has no WACC co",
    ]


def test_the_errors_of_every_file_come_at_once(wacc, write):
    first = write(FIRST.replace("40%", "40"), "a.yaml")
    write(FIRST.replace("tax_rate", "tax_rat"), "b.yaml")
    result = wacc("benchmark", first.parent)
    assert (result.status, result.out) == (1, "")
    assert "a.yaml:" in result.err and "b.yaml:" in result.err


def test_a_change_applies_only_to_the_compared_decision(data, write):
    own, other = write(FIRST, "a.yaml"), write(draft(), "b.yaml")
    result = data(own.parent, "--compare", own, "--set", "gearing=50%")
    position = result["standing"][0]["peers"]["gearing"]
    assert (position["value"], position["mean"], position["count"]) == (0.5, 0.4, 1)
    assert data(other, "--compare", own)["statistics"]["gearing"]["count"] == 1


def test_a_decisions_sectors_are_not_each_others_peers(data):
    result = data(*REGULATORS, "--compare", "ilr-2016")
    positions = [one["peers"]["wacc_pre_tax"] for one in result["standing"]]
    assert [(one["count"], one["rank"]) for one in positions] == [(8, 7), (8, 7)]


def test_figures_that_are_not_adopted_are_not_counted_and_the_output_says_so(wacc, data):
    assert "equity_beta" not in data("comreg-2020")["statistics"]
    assert "only within its approaches" in wacc("benchmark", "comreg-2020").words


def test_one_sector_grouped_by_method(data):
    result = data(*REGULATORS, "--sector", "Fixed", "--by", "method")
    assert {group["labels"]["levering"]: len(group["members"]) for group in result["groups"]} == {
        "hamada": 3,
        "miller": 1,
    }
    assert len(result["left_out"]) == 6


def test_files_of_one_name_stay_apart(data, write):
    folder = write(FIRST, "2016/d.yaml").parent.parent
    write(draft(), "2017/d.yaml")
    assert len({one["name"] for one in data(folder)["observations"]}) == 2


def test_no_source_is_a_wrong_call(wacc):
    assert wacc("benchmark").status == 2


def test_an_overlay_with_its_bases_regulator_and_date_is_not_counted_again(data):
    result = data("comreg-2020-update", "comreg-2020", "ilr-2016")
    assert {one["decision"] for one in result["observations"]} == {"comreg-2020", "ilr-2016"}
    assert [one["name"].split()[0] for one in result["left_out"]] == ["comreg-2020-update"] * 3
    assert data("comreg-2020-update")["statistics"]["wacc_pre_tax"]["count"] == 3


def test_no_version_of_a_decision_is_its_peer(data, write):
    own, copy, other = write(FIRST, "a.yaml"), write(FIRST, "b.yaml"), write(draft(), "c.yaml")
    assert data(own, copy, other)["statistics"]["gearing"]["count"] == 2
    assert data(copy, other, "--compare", own)["standing"][0]["peers"]["gearing"]["count"] == 1
    result = data("comreg-2020-update", "ilr-2016", "--compare", "comreg-2020")
    assert result["statistics"]["gearing"]["count"] == 5
    assert {one["peers"]["gearing"]["count"] for one in result["standing"]} == {2}


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        ("format: 1\ntitle: B\nextends: a.yaml", "has no date and extends a"),
        (draft("regulator: R\ndate: 2016", gearing="30%"), "regulator, date and sector of a"),
        ("format: 1\ntitle: B\nextends: a.yaml\ndate: 2017", ""),
    ],
)
def test_files_that_may_be_one_decision_count_with_a_warning(wacc, write, text, doubt):
    files = write(draft("regulator: R\ndate: 2016"), "a.yaml"), write(text, "b.yaml")
    run = wacc("benchmark", *files, "--format", "json")
    assert run.json["statistics"]["gearing"]["count"] == 2
    assert doubt in run.err and bool(run.err) == bool(doubt)


def test_a_cut_off_and_the_evidence_reach_the_decisions_that_have_them(wacc, data, write):
    write("date,yield\n2015-12-31,1\n2016-12-30,2\n2017-12-29,6", "yields.csv")
    estimate = "as_of: 2017\nevidence: {y: {estimate: average, file: yields.csv, unit: percent}}"
    market = write(draft(estimate, risk_free_rate="= mean(y.mean)"), "a.yaml")
    typed = write(draft(gearing='{value: 40%, basis: "= 20% + 30%"}'), "b.yaml")
    found = data(market, typed, "--as-of", "2016", "--from-evidence")["statistics"]
    assert (found["risk_free_rate"]["min"], found["gearing"]["max"]) == (0.015, 0.5)
    assert "a uses market data up to 2016-12-31" in wacc("benchmark", market, "--as-of", 2016).words
    assert wacc("benchmark", typed, "--as-of", "2016").status == 1

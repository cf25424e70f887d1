import pytest

import flatsat


def test_verify_passes_on_the_published_figures_and_fails_on_a_changed_gain(terminal):
    good = terminal.run("verify", "mrp_regulation", "--json").summary
    assert good["passed"]
    assert [(case["published"], case["expected"]) for case in good["cases"]] == [(0.19414, 0.19483), (0.19414, 0.19284)]
    assert "2 misses" in terminal.run("verify", "mrp_regulation", "--set=fsw.controller.k=4.5", status=1).out
    assert "Did you mean" in terminal.run("verify", "mrp_regulatoin", status=2).err


def test_compare_flies_one_scenario_under_several_laws(terminal):
    laws = ["--controller=passive", "--controller=nadir_steering", '--controller={kind="mrp_pd", k=4, p=3.5}']
    summary = terminal.run("compare", "nadir", *laws, "--json", "--out=o").summary
    assert [row["label"] for row in summary["flights"]] == ["passive", "nadir_steering", "mrp_pd"]
    alone = flatsat.fly("nadir_passive").summary
    assert summary["flights"][0]["digest"] == alone["digest"]
    assert summary["flights"][0]["pointing_rms_arcsec"] == pytest.approx(alone["requirements"][0]["value"])
    assert (terminal.folder / "o/report.html").read_text().count('"name":"mrp_pd"') >= 5


def test_compare_lists_several_scenarios_and_fails_if_one_does(terminal):
    lines = terminal.run("compare", "nadir", "nadir_rate_damping", "--no-log", status=1).out.splitlines()
    assert [(line.split()[0], line.split()[-1]) for line in lines[1:]] == [
        ("nadir", "PASS"),
        ("nadir_rate_damping", "FAIL"),
    ]

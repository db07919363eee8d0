"""Figures from a separate implementation, through the command line."""

import json

import pytest
from mpmath import mp, mpf

from tests.support.command_line import output
from tests.support.perishable_reference import ENGINES

REFERENCE = [
    (
        "--horizon 6 --salvage 2 --penalty 8 --discount 1 --prior-shape 1.1",
        "3.46238703826043452209161225626967657017149705957868907",
        "451.2753262029706967606331977409124549726976846357468858",
    ),
    (
        "--horizon 6 --salvage 2 --penalty 8 --discount 0.9 --prior-shape 1.1",
        "3.020388569947091463340958069490433255574396965994230545",
        "354.1275339797735229832767865512135190310835058221787101",
    ),
    (
        "--horizon 10 --salvage 2 --penalty 40 --discount 0.9 --prior-shape 2 --weibull-shape 2",
        "1.882962556209408227366151287619810451304645421133383282",
        "37.68145348413437635169372211143372400371600492187323431",
    ),
    (
        "--horizon 8 --salvage 2 --penalty 8 --discount 0.8"
        " --prior-shape 3 --prior-scale 5 --weibull-shape 0.5",
        "5.660740825607853569443275101341007028507415858513321036",
        "807.1633043055152354872794414838262849972939944752681442",
    ),
    (
        "--horizon inf --salvage 2 --penalty 8 --discount 0.9 --prior-shape 2",
        "0.8581604896540146789133550218649178951160153663761274588",
        "65.27121147993563530466678662754907736962454427221909666",
    ),
    (
        "--inventory storable --horizon 3 --holding 2 --penalty 40 --discount 0.9"
        " --prior-shape 2.5",
        "1.831028622108761120752366133568456636897637396730292682",
        "27.16845679268402217253584230699944940671067189622134987",
    ),
    (
        "--inventory storable --horizon 25 --holding 2 --penalty 80 --discount 1 --prior-shape 2",
        "3.380438701655641955002565335597251965345177058071796384",
        "348.4403890354770530588971804158072249658937428567939669",
    ),
]


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize(("flags", "order", "cost"), REFERENCE, ids=range(len(REFERENCE)))
def test_every_printed_digit_matches(flags, order, cost, engine):
    digits = "" if engine == "numpy" else "--digits 50"
    command = f"solve --cost 4 {flags} --engine {engine} {digits} --format json"
    answer = json.loads(output(command))
    least = 11 if "storable" in flags else 10
    assert answer["digits"] >= least if engine == "numpy" else answer["digits"] == 50
    assert (answer["engine"], answer["certified"]) == (engine, engine == "arb")
    with mp.workdps(70):
        for name, truth in (("order", mpf(order)), ("cost", mpf(cost))):
            unit = mpf(10) ** (mp.floor(mp.log10(truth)) + 1 - answer["digits"])
            assert abs(mpf(answer[name]) - truth) <= unit
            if engine == "arb":
                low, high = map(mpf, answer[f"{name}_bounds"])
                assert low - unit / 100 <= truth <= high + unit / 100

import csv
import json
import os
import signal
import subprocess
import sys
from contextlib import suppress

import pytest

from numeric import solve
from tests.support.command_line import newsvendor, output

EXAMPLE = "solve --horizon 6 --cost 4 --salvage 2 --penalty 8 --prior-shape 1.1"
# One period with R = 4 and a = 2: the order is sqrt(R) - 1 = 1, and the cost 8.
SIMPLE = "solve --horizon 1 --cost 4 --salvage 2 --penalty 10 --prior-shape 2 --digits 3"


def test_json_has_the_documented_keys():
    answer = json.loads(output(f"{EXAMPLE} --format json"))
    assert dict(list(answer.items())[:5]) == {
        "order": "3.4623870382604345221",
        "cost": "451.27532620297069676",
        "digits": 20,
        "certified": True,
        "engine": "arb",
    }
    assert str(solve(**answer["problem"]).order_value) == answer["order"]


def test_an_uncertified_answer_has_no_bounds():
    answer = json.loads(output(f"{EXAMPLE} --engine numpy --format json"))
    assert (answer["certified"], answer["order_bounds"]) == (False, None)
    assert "not certified" in output(f"{EXAMPLE} --engine mpmath")


@pytest.mark.parametrize(
    ("flags", "expected"),
    [
        ("", "order   1.00\ncost    8.00\ndigits  3, certified (arb)\n"),
        ("--format csv", "order,cost,digits,certified,engine\n1.00,8.00,3,true,arb\n"),
        ("--format latex", "$1.00$ & $8.00$ \\\\\n"),
        ("--prior-scale 1e-30", "order   1.00e-30\n"),
        ("--prior-scale 1e4", "order   1.00e+4\n"),
        ("--prior-scale 1e30 --format latex", r"$1.00 \times 10^{30}$"),
        ("--horizon inf", "cost    infinite"),
        ("--horizon inf --format json", '"cost": "inf"'),
        ("--horizon inf --format latex", r"$\infty$"),
    ],
)
def test_formats(flags, expected):
    assert expected in output(f"{SIMPLE} {flags}")


def test_all_nodes_are_at_unit_scale_and_the_same_in_every_format():
    command = f"{SIMPLE} --horizon 3 --prior-scale 10 --all"
    nodes = json.loads(output(f"{command} --format json"))["nodes"]
    assert [(each["n"], each["k"]) for each in nodes] == [
        (n, k) for n in (1, 2, 3) for k in range(n)
    ]
    assert nodes[3] == {"n": 3, "k": 0, "order": "1.00", "cost": "8.00"}
    rows = [[str(value) for value in node.values()] for node in nodes]
    assert list(csv.reader(output(f"{command} --format csv").splitlines()))[1:] == rows
    assert [line.split() for line in output(command).splitlines()[-6:]] == rows
    assert "$3$ & $0$ & $1.00$ & $8.00$" in output(f"{command} --format latex")


def test_a_notebook_shows_a_table():
    solution = solve(horizon=11, cost=4, salvage=2, penalty=8, prior_shape=2, all_nodes=True)
    assert f"<td>{solution.order_value}</td>" in solution._repr_html_()
    assert "The first 55 nodes" in solution._repr_html_()


def test_what_cannot_be_vouched_for_is_an_error():
    run = newsvendor(*f"{EXAMPLE} --penalty 1e900 --engine numpy".split())
    assert (run.exit_code, run.stdout) == (1, "")
    assert "float64 cannot give a single reliable digit" in run.stderr


@pytest.mark.skipif(os.name != "posix", reason="needs a pseudo-terminal")
@pytest.mark.parametrize(
    "command",
    [f"{EXAMPLE} --horizon 3000", "tables 1 3 --digits 20 --horizons 180"],
    ids=["solve", "tables"],
)
def test_a_long_run_shows_progress_and_stops_cleanly_on_ctrl_c(command):
    import pty

    # A shell starts background jobs with SIGINT ignored, and the tests may be one.
    script = "import signal; signal.signal(signal.SIGINT, signal.default_int_handler)\n"
    script += "from proofs_check.commands.main import main; main()"
    screen, terminal = pty.openpty()
    process = subprocess.Popen(
        [sys.executable, "-c", script, *command.split()],
        stdout=subprocess.PIPE,
        stderr=terminal,
        env=os.environ | {"TERM": "xterm"},
        start_new_session=True,
    )
    os.close(terminal)
    shown = b""
    try:
        while b"%" not in shown:
            shown += os.read(screen, 4096) or pytest.fail("it ended without showing progress")
        os.killpg(process.pid, signal.SIGINT)
        with suppress(OSError):
            while more := os.read(screen, 4096):
                shown += more
        assert (process.communicate(timeout=60)[0], process.returncode) == (b"", 130)
    finally:
        process.kill()
        os.close(screen)
    assert b"Interrupted." in shown
    assert b"Traceback" not in shown, shown.decode()

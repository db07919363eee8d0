"""A claims file reads the same however it was saved, and a slip in it is named with its fix."""

import codecs
import re

import pytest

from proofs_check import ClaimsError, check_file
from proofs_check.language.claims_file import Entry, read_entries
from symbolic.errors import InputError

SAMPLE = r"""# A "comment" with a \backslash
[[claim]]
id = "β-slip"
claim = '\beta x ≤ x'
assume = ["0 < \\beta <= 1", "x \u2260 0"]

[[claim]]
claim = '''
\alpha_{n,k}
  > 1'''
assume = "N = 2"
model = "exponential"
"""
ENTRIES = [
    Entry("β-slip", r"\beta x ≤ x", (r"0 < \beta <= 1", "x ≠ 0"), None),
    Entry("claim2", "\\alpha_{n,k}\n  > 1", ("N = 2",), "exponential"),
]


@pytest.fixture
def saved(tmp_path):
    def save(contents):
        path = tmp_path / "claims.toml"
        path.write_bytes(contents if isinstance(contents, bytes) else contents.encode())
        return path

    return save


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be"])
def test_encodings_and_line_ends(saved, encoding, mark, line_end):
    assert read_entries(saved((mark + SAMPLE).replace("\n", line_end).encode(encoding))) == ENTRIES


def test_no_break_spaces_from_a_web_page(saved):
    assert read_entries(saved(SAMPLE.replace(" = ", "\xa0=\xa0"))) == ENTRIES


@pytest.mark.parametrize("key", ["claim", "assume"])
@pytest.mark.parametrize("quote", ['"', '"""'])
@pytest.mark.parametrize("command", [r"\beta", r"\frac", r"\times", r"\nu", r"\rho", r"\le", r"\,"])
def test_a_swallowed_backslash_names_the_claim_and_the_fix(saved, command, quote, key):
    values = {"claim": "'x > 0'", key: f"{quote}x {command} > 0{quote}"}
    lines = ["[[claim]]", "id = 'mine'", *(f"{name} = {text}" for name, text in values.items())]
    expected = f"claim 'mine': .*{re.escape(command)}.* {key} in single quotes"
    with pytest.raises(InputError, match=expected):
        read_entries(saved("\n".join(lines)))


@pytest.mark.parametrize(
    ("contents", "message"),
    [
        ("[[claim]]\nid='a'\nclaim='x>0'\nasume=[]", "'a' has the unknown key 'asume'. .*assume"),
        (
            "[[claim]]\nid='a'\nClaim='x>0'",
            r"'a' has the unknown key 'Claim'. Did you mean claim\?",
        ),
        ("[[claim]]\nid='a'", "'a' has no formula"),
        ("[[claim]]\nid='a'\nclaim=1", "'a': claim must be text"),
        ("[[claim]]\nid='a'\nclaim='x>0'\nassume=[['x>1']]", "'a': assume must be text"),
        ("[[claim]]\nid='a'\nclaim='x>0'\n" * 2, "'a' is used by 2 claims"),
        ("[[claims]]\nclaim='x>0'", r"start each claim with \[\[claim\]\]"),
        ("[claim]\nclaim='x>0'", "double brackets"),
        ("[[claim]]\nclaim=“x>0”", "line 2.*straight quotes"),
        ("```toml\n[[claim]]\nclaim='x>0'\n```", "Remove the lines"),
        ("", "must hold 1 to"),
        ("a=" + "[" * 5000, "not valid TOML"),
        (b"[[claim]]\nclaim='x\xb2>0'", "line 2 .* save the file as UTF-8"),
        (codecs.BOM_UTF16_LE + b"[", "not valid UTF-16"),
        (b"#" * (4 * 2**20 + 1), "limit of 4 MB"),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "bytes",
)
def test_faulty_files(saved, contents, message):
    with pytest.raises(InputError, match=message):
        read_entries(saved(contents))


@pytest.mark.parametrize("name", ["absent.toml", "."])
def test_a_path_that_is_no_file(tmp_path, name):
    with pytest.raises(InputError, match="cannot read the claims file"):
        check_file(tmp_path / name)


def tables(**claims):
    return "".join(f"[[claim]]\nid = '{id}'\nclaim = '{text}'\n" for id, text in claims.items())


def test_every_unreadable_claim_is_named_before_any_is_checked(saved):
    path = saved(tables(first="x +", good="1 < 2", last="f(x) = 1"))
    with pytest.raises(InputError, match=r"(?s)claim 'first': .*claim 'last': "):
        check_file(path, progress=lambda *_: pytest.fail("a claim was checked"))


def test_contradictory_assumptions_lose_no_other_result(saved):
    path = saved(tables(true="1 < 2", empty="x > 0 for x > 1, x < 0", false="2 < 1"))
    calls = []
    with pytest.raises(ClaimsError, match=r"claim 'empty': .*contradictory") as caught:
        check_file(path, timeout=100, progress=lambda *counts: calls.append(counts))
    assert [one.verdict for one in caught.value.results] == ["proved", "undecided", "refuted"]
    assert calls == [(1, 3), (2, 3), (3, 3)]

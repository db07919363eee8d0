"""Use a claim as an assertion in a test suite."""

from proofs_check.checking import DEFAULT_SECONDS, check
from proofs_check.claims.verdict import Result, Verdict
from proofs_check.render.text import detail


def assert_proved(
    claim: object,
    assume: object = (),
    *,
    model: str | None = None,
    timeout: float = DEFAULT_SECONDS,
    allow_supported: bool = False,
) -> Result:
    """Fail, showing the counterexample or the reason, unless ``check`` proves the claim.

    With ``allow_supported``, a claim that held wherever it was tried passes too.

    >>> _ = assert_proved("(a + b)^2 >= 4*a*b")
    >>> assert_proved("exp(x) > 1 + x")  # doctest: +ELLIPSIS
    Traceback (most recent call last):
    AssertionError: claim: refuted
    ...Counterexample: x = 0...
    """
    __tracebackhide__ = True  # pytest then points at the caller's line.
    result = check(claim, assume, model=model, timeout=timeout)
    if result.verdict is Verdict.PROVED or (
        allow_supported and result.verdict is Verdict.SUPPORTED
    ):
        return result
    raise AssertionError(detail(result))

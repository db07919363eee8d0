from .engine.claim import Claim as Claim
from .engine.verdict import Result as Result
from .engine.verdict import Verdict as Verdict

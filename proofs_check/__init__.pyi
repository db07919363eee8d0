from .checking import ClaimsError as ClaimsError
from .checking import check as check
from .checking import check_file as check_file
from .engine.claim import Claim as Claim
from .engine.verdict import Result as Result
from .engine.verdict import Verdict as Verdict
from .render.typeset import latex as latex
from .testing import assert_proved as assert_proved

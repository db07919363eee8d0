"""What every account of the paper says, whatever the verdicts are."""

TITLE = "“The Censored Newsvendor Problem with Newsvendor Demand Distributions”"
SCOPE = (
    "These findings concern the working paper. The 2011 journal version has not been seen, "
    "and may differ."
)
MISMATCH = (
    "The cost of mismatch is the expected cost less the purchase of mean demand, which no policy "
    "avoids."
)

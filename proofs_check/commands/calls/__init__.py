"""The public Python calls, which hand the paper's theories or document to the general code."""

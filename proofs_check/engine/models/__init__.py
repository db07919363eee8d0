"""What ``--model`` adds to a claim: a domain, names and certified values."""

"""What a claim under --model may use: names, a domain, certified values and proved facts."""

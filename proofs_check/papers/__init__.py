"""Papers that come with the toolkit, a folder for each."""

"""The grammar, and the tree that is built from what it finds."""

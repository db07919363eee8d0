"""The statements of the paper as printed, a module for each part."""

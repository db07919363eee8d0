"""The ``newsvendor`` command. Heavy imports wait until a command runs."""

"""The ``solve`` and ``tables`` commands. They import nothing heavy until they run."""

"""Run the engine in other processes, where a limit on time or memory holds even inside C code."""

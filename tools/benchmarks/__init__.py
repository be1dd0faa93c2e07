"""The parts of `tools/benchmark.py`. Each module has a `run()` that prints its tables and tells if its targets held."""

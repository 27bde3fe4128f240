"""The benchmarks that run case files through the Python package. bench/run_cases.py is their command."""

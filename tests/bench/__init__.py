"""The benchmark. A topic is a module here with `measure(bench)`, which yields `Row`s."""

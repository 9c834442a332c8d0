"""Hasenjaeger's universal Turing machine, fed by the whole chain of simulations."""

"""The arithmetic that every algorithm uses, each kind written once.

- ``_linear_combination``: finite sums of basis elements with coefficients.
- ``_laurent_polynomials``, ``_packed_monomials``, ``_coefficients``: polynomials in two alphabets.
- ``_integers``, ``_modular``, ``_primes``: integers of several words, and residues modulo primes.
- ``_blocks``, ``_hash_table``: the memory and the hash table of the compiled code.
- ``_overflow``: the error for what does not fit, and the loop that starts again.
"""

"""Compiling with Numba. Nothing else touches Numba's private parts."""

"""Kernels: simulated annealing over ruin-and-recreate steps."""

"""Kernels: what a route costs, and how to change one."""

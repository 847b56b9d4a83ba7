"""The search over many cycles: it routes a few, and keeps depots and demand exact over all."""

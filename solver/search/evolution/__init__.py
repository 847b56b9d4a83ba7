"""The genetic algorithm, in plain Python: which children to breed, and with how much effort."""

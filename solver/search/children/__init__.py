"""A child of the genetic algorithm: its genome, its variation and the task of improving it."""

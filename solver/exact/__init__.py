"""The `epsilon_constraint` method: fronts that are proven."""

"""The last pass over a plan: the order of the stops within each route."""

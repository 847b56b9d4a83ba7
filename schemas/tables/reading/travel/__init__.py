"""From tables of distances, leg costs and durations to the matrices of a request."""

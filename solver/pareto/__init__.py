"""Fronts: dominance, selection and metrics."""

"""The MILP solvers, behind one interface."""

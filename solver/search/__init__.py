"""The tuned search: NSGA-II around compiled ruin-and-recreate annealing."""

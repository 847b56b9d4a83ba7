"""Make a job from one plan of another."""

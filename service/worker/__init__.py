"""Running jobs. A slot holds one job's lease at a time, and watches the process that solves it."""

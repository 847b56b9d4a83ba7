"""Bring the units that headings state to one."""

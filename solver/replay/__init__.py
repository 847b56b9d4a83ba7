"""The method `replay`: route a fixed design in every scenario, each on its own."""

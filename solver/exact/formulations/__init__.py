"""The network as a mixed-integer model."""

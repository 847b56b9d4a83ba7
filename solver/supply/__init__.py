"""Shipments from plants to depots."""

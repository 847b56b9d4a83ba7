"""The Taguchi study of `depotplan tune`."""

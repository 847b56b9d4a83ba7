"""The processes behind `depotplan serve` and `depotplan worker`."""

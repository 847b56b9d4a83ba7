"""Results as CSV, GeoJSON and a workbook, from the stored request and result."""

"""A request as tables: a workbook's sheets, or CSV files."""

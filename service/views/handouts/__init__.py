"""What is handed to people who were not there: the report's content, and the workbook."""

"""What people take away: explanations, the report, the workbook, and the verification package that holds them."""

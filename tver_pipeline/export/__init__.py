"""What people take away: explanations, the workbook, the report, the verification package, and templates."""

"""The report on a period: its content, as a web page and as a Word draft."""

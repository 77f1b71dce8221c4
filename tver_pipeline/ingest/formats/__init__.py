"""Bytes to a grid of text: csv, xlsx, xls, ods, HTML and Parquet."""

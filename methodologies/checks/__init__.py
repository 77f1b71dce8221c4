"""The general tests of records that cannot be right. There are three ways to add a check.

On a table: add it to `Table.checks`. It sees that table's rows, and those of its parents.
On a vintage: add a function to `Model.vintage_checks`. It sees all the records, before anything is calculated.
On a result: add a `Check` to `Model.result_checks`, or to the equation that it tests. It sees the calculated values.
"""

topic: The table of corrections

correction-now:
  error: '{table}: `now` is needed for replace, and for nothing else'
  cure: Correct the action or `now`. Write - for a cell that is to be read as empty.
correction-row:
  error: '{table}: `row` is not a row''s number, or a range'
  cure: Write it like 12 or 12-40. If Excel made a date of it, format the column as text.

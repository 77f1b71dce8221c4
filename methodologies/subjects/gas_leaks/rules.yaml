topic: Gas leaks

ids-differ-in-case/leak:
  error: '{table}: two leak ids differ only in capitals'
  cure: If they are one leak, spell them alike; if not, rename one.
leak-twice:
  error: '{table}: one leak is entered twice for the same days'
  cure: Delete the copy, or end the earlier row.

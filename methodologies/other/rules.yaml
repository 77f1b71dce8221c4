topic: Industrial gas methodologies

leak-undescribed:
  error: 'leak_surveys: under `approach: {approach}`, each leak needs {needed}'
  cure: Fill that in, or choose the other approach.

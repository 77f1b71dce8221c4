topic: Livestock

no-weight:
  error: '{table}: fatteners and nursery pigs need their weight'
  cure: Fill in weight_kg.

topic: Solid waste

no-composition:
  error: 'waste_logs: mixed waste has no waste_composition survey on or before its date'
  cure: Add a survey, or fill in waste_type.
survey-does-not-add-up:
  error: '{table}: the percentages of the survey that starts here do not add up to between 99 and 101'
  cure: Correct them, or add the missing kinds of waste.
survey-too-old:
  confirmable: true
  warning: "waste_composition: mixed waste is split by a survey that is over {years} years old"
  cure: Add a newer survey.
  thresholds:
    years: [3, "What a town throws away changes."]

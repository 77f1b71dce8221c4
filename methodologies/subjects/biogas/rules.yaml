topic: Biogas

flare-unknown:
  error: the project has a flare meter, and project.yaml does not say what kind of flare
  cure: 'Add `flare: open` or `flare: enclosed` under `options`.'

topic: Review

correction-raises-credits:
  warning: 'corrections: an exclusion or a replacement raises the credits'
  cure: Show the verifier its evidence.
correction-raises-credits/unknown:
  warning: 'corrections: an exclusion may raise the credits, which cannot be calculated without it'
  cure: Show the verifier its evidence.

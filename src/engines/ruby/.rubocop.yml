AllCops:
  TargetRubyVersion: 2.6
  NewCops: disable
  SuggestExtensions: false

# As for the TypeScript, size is left to review.
Metrics:
  Enabled: false

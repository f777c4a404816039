functions:
  - { match: "*", args: on-error }

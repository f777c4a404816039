# Both services read this file. Edit it while the shop runs: the next call obeys.
sampling:
  # Try 0 here. Failed and slow orders still arrive whole, and the table stays exact.
  default: { ratio: 1 }
  rules:
    - { match: "GET /health", ratio: 0 }
    - { match: "Catalog.price", maxPerTrace: 5 }
    - { match: "FraudCheck.*", keepSlowerThan: 250ms }

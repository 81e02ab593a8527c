seed: 0
digits: 50
samples: 100000
timeout: 300
claims_timeout: 20
mutation: true
experiments:
  dimensions: [2, 4, 8, 16, 32, 64]
  horizons: [800, 2400, 7200, 22000, 66000, 200000]
  headline_horizon: 6291456
  runs: 8
  job_seconds: 25

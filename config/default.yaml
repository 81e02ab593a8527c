seed: 0
digits: 50
samples: 100000
timeout: 300
claims_timeout: 20
mutation: true
argument_mutants: results
experiments:
  dimensions: [2, 4, 8, 16, 32, 64]
  horizons: [500, 1500, 5000, 15000, 50000, 150000]
  headline_horizon: 5242880
  runs: 8
  job_seconds: 25

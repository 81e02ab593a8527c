seed: 0
digits: 50
samples: 20000
timeout: 300
claims_timeout: 20
mutation: false
argument_mutants: results
experiments:
  dimensions: [2, 3, 4, 8, 16]
  horizons: [1000, 3000, 10000, 30000]
  headline_horizon: 98304
  runs: 8
  job_seconds: 15

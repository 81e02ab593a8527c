seed: 0
digits: 50
samples: 2000000
timeout: 3000
claims_timeout: 20
mutation: true
argument_mutants: all
experiments:
  dimensions: [2, 4, 8, 16, 32, 64, 128]
  horizons: [1000, 3000, 10000, 30000, 100000, 300000, 1000000]
  headline_horizon: 50331648
  runs: 12
  job_seconds: 120

$schema: https://json-schema.org/draft/2020-12/schema
type: object
additionalProperties: false
required: [preset, seed, digits, samples, timeout, mutation, experiments]
properties:
  preset:
    description: The file of config/ that gives every other key its value.
    enum: [quick, default, full]
  seed:
    description: The master seed, from which every random stream derives.
    type: integer
    minimum: 0
    maximum: 9223372036854775807
  digits:
    description: Decimal digits of the high-precision checks.
    type: integer
    minimum: 20
    maximum: 1000
  samples:
    description: Draws of each Monte-Carlo test.
    type: integer
    minimum: 10000
    maximum: 1000000000
  timeout:
    description: Seconds after which the check of one of the paper's claims is an error.
    type: number
    exclusiveMinimum: 0
    maximum: 1000000
  mutation:
    description: Whether the report includes the mutation test.
    type: boolean
  argument_mutants:
    description: Which arguments are altered; the results' hypotheses and uses, or every citation.
    enum: [results, all]
  claims:
    description: A reviewer's claims file, to add to the report.
    type: string
    minLength: 1
  paper:
    description: The LaTeX source of the paper, or a revision of it, to hold the claims against.
    type: string
    minLength: 1
  claims_timeout:
    description: Seconds that each of a reviewer's claims may take.
    type: number
    exclusiveMinimum: 0
    maximum: 1000000
  experiments:
    description: The size of the simulations; see docs/experiments.md.
    type: object
    additionalProperties: false
    required: [dimensions, horizons, headline_horizon, runs, job_seconds]
    properties:
      dimensions:
        description: Each is simulated at the longest horizon.
        type: array
        items: {type: integer, minimum: 2, maximum: 4096}
        minItems: 1
        maxItems: 32
        uniqueItems: true
      horizons:
        description: Each is simulated at the middle dimension.
        type: array
        items: {type: integer, minimum: 100, maximum: 1000000000}
        minItems: 1
        maxItems: 32
        uniqueItems: true
      headline_horizon:
        description: The headline's horizon on the hypercube at the largest dimension.
        type: integer
        minimum: 100
        maximum: 1000000000
      runs:
        description: Independent runs behind each mean regret.
        type: integer
        minimum: 2
        maximum: 10000
      job_seconds:
        description: About how long a simulation job should take. No result depends on it.
        type: number
        minimum: 1
        maximum: 1000000

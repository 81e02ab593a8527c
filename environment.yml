# For those who prefer conda; it is never required. After `conda env create`, run
# `pip install --no-deps -e .` in it. A test holds this list equal to that of pyproject.toml.
name: scftpl
channels:
  - conda-forge
dependencies:
  - python>=3.15
  - pip
  - pip:
      - clarabel>=0.11
      - fonttools>=4.50
      - ipykernel>=6.29
      - jinja2>=3.1
      - jsonschema>=4.20
      - jupytext>=1.16
      - latex2mathml>=3.81
      - matplotlib>=3.9
      - mpmath>=1.3
      - nbclient>=0.10
      - nbformat>=5.10
      - numba>=0.68
      - numpy>=2.0
      - python-flint>=0.9
      - pyyaml>=6.0
      - scipy>=1.15
      - snakemake>=9.27,<10
      - sympy>=1.14
      - tqdm>=4.66
      - ziamath>=0.13

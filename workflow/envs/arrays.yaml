# What the jobs that compute, check and write need, under --software-deployment-method conda.
channels:
  - conda-forge
dependencies:
  - python >=3.11
  - pip
  - pip:
      - anyascii~=0.3
      - gmpy2~=2.3
      - pyarrow~=26.0
      - python-flint~=0.9.0
      - pyyaml~=6.0

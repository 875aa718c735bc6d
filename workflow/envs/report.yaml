# What the plots and the reports need, under --software-deployment-method conda.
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
      - jinja2~=3.1
      - latex2mathml~=3.78
      - matplotlib~=3.11

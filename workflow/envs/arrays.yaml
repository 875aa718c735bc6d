# What the jobs that compute, check and write need, under --software-deployment-method conda.
channels:
  - conda-forge
dependencies:
  - python >=3.11
  - anyascii ==0.3.3
  - beautifulsoup4 >=4.13.5
  - gmpy2 >=2.1.5
  # Without its own NumPy, pyarrow would import the one in Snakemake's environment.
  - numpy
  - pyarrow >=16,!=19.0.0
  - pyyaml >=6.0
  - pip
  - pip:
      - python-flint>=0.9 # The release on conda-forge, 0.8, lacks nmod_poly.mul_low.

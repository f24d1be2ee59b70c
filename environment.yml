# conda env create -f environment.yml && conda activate reservekit
name: reservekit
channels:
  - conda-forge
dependencies:
  - python>=3.11
  - quarto>=1.5
  - pip
  - pip:
      - --editable .[schedule-p]

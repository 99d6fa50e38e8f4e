name: Download the builds
description: >-
  Takes what `build` uploaded earlier in this run. A solver that does not run outside its build folder is built here again.

inputs:
  plain: { description: "If true, a plain build was made" }
  coverage: { description: "If true, a build that counts edges was made" }

outputs:
  solver: { description: The plain build, value: "${{ steps.plain.outputs.solver }}" }
  coverage-solver: { description: The build that counts edges, value: "${{ steps.counting.outputs.solver }}" }

runs:
  using: composite
  steps:
    - uses: actions/download-artifact@v8
      with:
        name: solverbot-builds
        path: ${{ runner.temp }}/solverbot-kept

    - id: plain
      if: ${{ inputs.plain == 'true' }}
      uses: $/.github/actions/solverbot
      with:
        command: build
        reuse: true
        require-solver: true
        kept: ${{ runner.temp }}/solverbot-kept

    - id: counting
      if: ${{ inputs.coverage == 'true' }}
      uses: $/.github/actions/solverbot
      with:
        command: build
        coverage: true
        reuse: true
        require-solver: true
        kept: ${{ runner.temp }}/solverbot-kept

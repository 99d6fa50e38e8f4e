name: Build the solver
description: Builds the calling repository's solver for a later job, and uploads it as solverbot-builds

inputs:
  name: { description: The compiler cache's name }
  coverage-only: { description: "If true, make only the build that counts edges" }

outputs:
  solver:
    description: Empty if the repository has no solver to build
    value: ${{ steps.solver.outputs.solver }}
  has-coverage:
    description: Whether a build that counts edges was made beside the plain one
    value: ${{ steps.coverage.outputs.solver != '' }}

runs:
  using: composite
  steps:
    - id: ccache
      uses: $/.github/actions/restore-compiler-cache
      with:
        name: ${{ inputs.name }}

    - id: solver
      uses: $/.github/actions/solverbot
      with:
        command: build
        coverage: ${{ inputs.coverage-only }}
        require-solver: true
        kept: ${{ runner.temp }}/solverbot-kept

    # Beside a plain build, it only sharpens the fix directions.
    - id: coverage
      if: ${{ inputs.coverage-only != 'true' }}
      continue-on-error: true
      uses: $/.github/actions/solverbot
      with:
        command: build
        coverage: true
        require-solver: true
        kept: ${{ runner.temp }}/solverbot-kept

    - if: ${{ steps.solver.outputs.solver != '' }}
      uses: actions/upload-artifact@v7
      with:
        name: solverbot-builds
        path: ${{ runner.temp }}/solverbot-kept
        include-hidden-files: true
        if-no-files-found: error
        retention-days: 7
        overwrite: true

    - if: ${{ always() && steps.ccache.outputs.key != '' }}
      uses: $/.github/actions/save-compiler-cache
      with:
        key: ${{ steps.ccache.outputs.key }}
        finished: ${{ steps.solver.outcome == 'success' }}

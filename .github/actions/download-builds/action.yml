name: Download the builds
description: Takes what `build` uploaded earlier in this run

outputs:
  solver: { description: The plain build, value: "${{ steps.unpack.outputs.solver }}" }
  coverage-solver: { description: The build that counts edges, value: "${{ steps.unpack.outputs.coverage-solver }}" }

runs:
  using: composite
  steps:
    - uses: actions/download-artifact@v8
      with:
        name: solverbot-builds
        path: ${{ runner.temp }}/solverbot-kept

    - id: unpack
      uses: $/.github/actions/solverbot
      with:
        command: unpack
        args: '"${{ runner.temp }}/solverbot-kept"'

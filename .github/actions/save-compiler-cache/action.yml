name: Save the compiler cache
description: Saves it once a week. An unfinished build is saved apart, once a day, so that the next one goes on from it.

inputs:
  key: { description: What restore-compiler-cache gave }
  finished: { description: Whether the builds came to their end, default: "${{ job.status == 'success' }}" }

runs:
  using: composite
  steps:
    - id: day
      if: ${{ inputs.finished != 'true' }}
      shell: bash
      run: date -u +suffix=-unfinished-%u >> "$GITHUB_OUTPUT"

    - uses: actions/cache/save@v6
      with:
        path: ${{ runner.temp }}/solverbot-ccache
        key: ${{ inputs.key }}${{ steps.day.outputs.suffix }}

name: Restore the compiler cache
description: Restores a workflow's newest compiler cache. It only saves time.

inputs:
  name: { description: The cache's name }
  size:
    description: A repository's caches share 10 GB, so a job that saves this one keeps it small
    default: 400M

outputs:
  key:
    description: This week's key, if no finished build has been saved under it yet
    value: ${{ steps.cache.outputs.cache-hit != 'true' && steps.week.outputs.key || '' }}

runs:
  using: composite
  steps:
    - id: week
      shell: bash
      env:
        NAME: ${{ inputs.name }}
        SIZE: ${{ inputs.size }}
      run: |
        echo "key=solverbot-compiler-$NAME-$(date -u +%G-%V)" >> "$GITHUB_OUTPUT"
        echo "CCACHE_MAXSIZE=$SIZE" >> "$GITHUB_ENV"

    - id: cache
      uses: actions/cache/restore@v6
      with:
        path: ${{ runner.temp }}/solverbot-ccache
        key: ${{ steps.week.outputs.key }}
        restore-keys: solverbot-compiler-${{ inputs.name }}-

name: Download the last artifact
description: Downloads the newest artifact of a name that an earlier run left and that can be trusted. There may be none.

inputs:
  name: { description: The artifact's name }
  workflow: { description: The reusable workflow that leaves it }
  path: { description: The folder to put it in }
  own: { description: "If true, one that has expired or been deleted is an error" }
  same-branch: { description: "If true, it is from this pull request instead of the default branch" }

outputs:
  cache-key:
    description: For a state that has no artifact yet, the cache in which an earlier release kept it
    value: ${{ steps.last.outputs.cache-key }}

runs:
  using: composite
  steps:
    - id: last
      uses: $/.github/actions/solverbot
      with:
        command: last-artifact
        args: ${{ inputs.name }}
        workflow: ${{ inputs.workflow }}
        own: ${{ inputs.own }}
        same-branch: ${{ inputs.same-branch }}

    - if: ${{ steps.last.outputs.artifact-id != '' }}
      uses: actions/download-artifact@v8
      with:
        artifact-ids: ${{ steps.last.outputs.artifact-id }}
        run-id: ${{ steps.last.outputs.run-id }}
        github-token: ${{ github.token }}
        path: ${{ inputs.path }}
        merge-multiple: true

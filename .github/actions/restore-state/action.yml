name: Restore the state
description: Restores a job's state from the last run that saved it, and fails if there is one that cannot be had

inputs:
  name: { description: The state's name }
  workflow: { description: The reusable workflow that saves it }
  own: { description: False if this job only reads it, default: "true" }
  fresh: { description: "If true, start with a blank state" }
  secret: { description: False if it holds no findings, default: "true" }
  state-secret: { description: The value of SOLVERBOT_STATE_SECRET }

runs:
  using: composite
  steps:
    - id: last
      if: ${{ inputs.fresh != 'true' }}
      uses: $/.github/actions/download-last
      with:
        name: solverbot-state-${{ inputs.name }}
        workflow: ${{ inputs.workflow }}
        path: ${{ runner.temp }}/solverbot-state
        own: ${{ inputs.own }}

    # A cache is restored only to the path that it was saved from.
    - name: Take over the state of a copied workflow
      if: ${{ steps.last.outputs.cache-key != '' }}
      uses: actions/cache/restore@v6
      with:
        path: ${{ runner.temp }}/solverbot-state
        key: ${{ steps.last.outputs.cache-key }}
        fail-on-cache-miss: true

    - uses: $/.github/actions/solverbot
      with:
        command: unpack
        args: '"${{ runner.temp }}/solverbot-state"'
        own: ${{ inputs.own }}
        secret: ${{ inputs.secret }}
        state-secret: ${{ inputs.state-secret }}

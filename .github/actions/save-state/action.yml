name: Save the state
description: Uploads a job's state for the next run. Use it only if `restore-state` succeeded.

inputs:
  name: { description: The state's name }
  secret: { description: False if it holds no findings, default: "true" }
  state-secret: { description: The value of SOLVERBOT_STATE_SECRET }

runs:
  using: composite
  steps:
    - uses: $/.github/actions/solverbot
      with:
        command: pack
        args: '"${{ runner.temp }}/solverbot-state/state.db"'
        output: ${{ runner.temp }}/solverbot-packed-state
        secret: ${{ inputs.secret }}
        state-secret: ${{ inputs.state-secret }}

    - uses: actions/upload-artifact@v7
      with:
        name: solverbot-state-${{ inputs.name }}
        path: ${{ runner.temp }}/solverbot-packed-state
        if-no-files-found: error
        overwrite: true

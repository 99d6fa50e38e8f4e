name: Save the results
description: Uploads what a job wrote, for people and for the job that publishes

inputs:
  name: { description: "The artifact's name, after solverbot-" }
  sarif: { description: The path of a SARIF file for code scanning }
  state-secret: { description: The value of SOLVERBOT_STATE_SECRET }

runs:
  using: composite
  steps:
    # It leaves out the hidden folder with what the public must not see.
    - uses: actions/upload-artifact@v7
      with:
        name: solverbot-${{ inputs.name }}
        path: ${{ runner.temp }}/solverbot-out
        overwrite: true

    - if: ${{ inputs.sarif != '' }}
      uses: $/.github/actions/solverbot
      with:
        command: pack
        args: '"${{ inputs.sarif }}"'
        output: ${{ runner.temp }}/solverbot-sarif
        secret: true
        state-secret: ${{ inputs.state-secret }}

    - if: ${{ inputs.sarif != '' }}
      uses: actions/upload-artifact@v7
      with:
        name: solverbot-sarif-${{ inputs.name }}
        path: ${{ runner.temp }}/solverbot-sarif
        if-no-files-found: error
        retention-days: 7
        overwrite: true

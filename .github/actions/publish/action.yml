name: Publish
description: All the steps of a job that writes to GitHub. What other jobs made is only read, as data.

inputs:
  name: { description: What save-results was given }
  dry-run: { description: "If true, write nothing" }
  issue: { description: The only issue that the plan may write on }
  pull-request: { description: The pull request whose comment is kept up to date }
  sarif: { description: "If true, also upload this run's findings to code scanning" }
  state-secret: { description: The value of SOLVERBOT_STATE_SECRET }

runs:
  using: composite
  steps:
    # The caps come from the repository's config, not from the plan. Code scanning reads the findings' lines.
    - id: setup
      uses: $/.github/actions/setup
      with:
        checkout: ${{ inputs.sarif == 'true' && 'files' || 'config' }}
        sqlite: none

    - uses: actions/download-artifact@v8
      with:
        name: solverbot-${{ inputs.name }}
        path: ${{ runner.temp }}/solverbot-out

    - uses: $/.github/actions/solverbot
      with:
        command: publish
        plan: ${{ runner.temp }}/solverbot-out/plan.json
        dry-run: ${{ inputs.dry-run }}
        issue: ${{ inputs.issue }}
        pull-request: ${{ inputs.pull-request }}

    - id: download
      if: ${{ !cancelled() && steps.setup.outcome == 'success' && inputs.sarif == 'true' && inputs.dry-run != 'true' }}
      uses: actions/download-artifact@v8
      with:
        pattern: solverbot-sarif-*
        path: ${{ runner.temp }}/solverbot-sarif

    - id: unpack
      if: ${{ !cancelled() && steps.download.outcome == 'success' }}
      uses: $/.github/actions/solverbot
      with:
        command: unpack
        args: '"${{ runner.temp }}/solverbot-sarif"'
        state-secret: ${{ inputs.state-secret }}

    - name: Upload to code scanning
      if: ${{ !cancelled() && steps.unpack.outputs.status == 'artifact' }}
      # A private repository may have no licence for it.
      continue-on-error: ${{ github.event.repository.private == true }}
      uses: github/codeql-action/upload-sarif@v4
      with:
        sarif_file: ${{ runner.temp }}/solverbot-sarif

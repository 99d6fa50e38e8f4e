# Copy to .github/workflows/, and replace OWNER with the account that holds your copy of solverbot.
name: Bisection

on:
  schedule:
    - cron: "37 22 * * 2,6"
  workflow_dispatch:
    inputs:
      seconds: { description: "The time budget of each shard, at most 18000. Default: 14400", type: string }
      fresh: { description: Start with a blank state, type: boolean }

concurrency: solverbot-bisect
cache-mode: read

jobs:
  bisect:
    uses: OWNER/solverbot/.github/workflows/bisect.yml@main
    permissions:
      actions: read
      contents: read
      issues: read
      pull-requests: read
    with:
      seconds: ${{ inputs.seconds }}
      fresh: ${{ inputs.fresh == true }}

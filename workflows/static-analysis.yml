# Copy to .github/workflows/, and replace OWNER with the account that holds your copy of solverbot.
name: Static analysis

on:
  schedule:
    - cron: "47 3 * * 2,5"
  workflow_dispatch:
    inputs:
      dry-run: { description: Post nothing; show the report in the summary, type: boolean }
      fresh: { description: Start with a blank state, type: boolean }

concurrency: solverbot-analyze
cache-mode: read

jobs:
  static-analysis:
    uses: OWNER/solverbot/.github/workflows/static-analysis.yml@main
    permissions:
      actions: read
      contents: read
      discussions: write
      issues: write
      pull-requests: read
      security-events: write
    with:
      dry-run: ${{ inputs.dry-run == true }}
      fresh: ${{ inputs.fresh == true }}
    secrets:
      SOLVERBOT_STATE_SECRET: ${{ secrets.SOLVERBOT_STATE_SECRET }}

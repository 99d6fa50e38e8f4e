# Copy to .github/workflows/, and replace OWNER with the account that holds your copy of solverbot.
name: Issue backlog

on:
  schedule:
    - cron: "23 5 */2 * *"
  workflow_dispatch:
    inputs:
      all: { description: Examine every open issue, type: boolean }
      dry-run: { description: Post nothing; show the report in the summary, type: boolean }
      fresh: { description: Start with a blank state, type: boolean }

concurrency: solverbot-backlog
cache-mode: write

jobs:
  backlog:
    uses: OWNER/solverbot/.github/workflows/backlog.yml@main
    permissions:
      actions: read
      contents: read
      discussions: write
      issues: write
      pull-requests: read
    with:
      all: ${{ inputs.all == true }}
      dry-run: ${{ inputs.dry-run == true }}
      fresh: ${{ inputs.fresh == true }}

# Copy to .github/workflows/, and replace OWNER with the account that holds your copy of solverbot.
name: Sanitizers

on:
  schedule:
    - cron: "41 2 * * 1,4"
  workflow_dispatch:
    inputs:
      sanitizer: { description: Both is asan with ubsan, type: choice, options: [both, asan, ubsan, msan] }
      dry-run: { description: Post nothing; show the report in the summary, type: boolean }
      fresh: { description: Start with a blank state, type: boolean }

concurrency: solverbot-sanitize
cache-mode: write

jobs:
  sanitizers:
    uses: OWNER/solverbot/.github/workflows/sanitizers.yml@main
    permissions:
      actions: read
      contents: read
      discussions: write
      issues: write
      pull-requests: read
      security-events: write
    with:
      sanitizer: ${{ inputs.sanitizer }}
      dry-run: ${{ inputs.dry-run == true }}
      fresh: ${{ inputs.fresh == true }}
    secrets:
      SOLVERBOT_STATE_SECRET: ${{ secrets.SOLVERBOT_STATE_SECRET }}

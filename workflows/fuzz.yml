# Copy to .github/workflows/, and replace OWNER with the account that holds your copy of solverbot.
name: Fuzzing

on:
  schedule:
    - cron: "53 1 * * *"
  workflow_dispatch:
    inputs:
      seconds: { description: "How long to work, half of it on guilty commits. Default: 3600", type: string }
      dry-run: { description: Post nothing; show the report in the summary, type: boolean }
      fresh: { description: Start with a blank state, type: boolean }

concurrency: solverbot-fuzz
cache-mode: write

jobs:
  fuzz:
    uses: OWNER/solverbot/.github/workflows/fuzz.yml@main
    permissions:
      actions: read
      contents: read
      discussions: write
      issues: write
      pull-requests: read
    with:
      seconds: ${{ inputs.seconds }}
      dry-run: ${{ inputs.dry-run == true }}
      fresh: ${{ inputs.fresh == true }}
    secrets:
      SOLVERBOT_STATE_SECRET: ${{ secrets.SOLVERBOT_STATE_SECRET }}

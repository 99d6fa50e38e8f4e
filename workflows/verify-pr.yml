# Copy to .github/workflows/, and replace OWNER with the account that holds your copy of solverbot.
name: Verify pull requests

on:
  pull_request:
  push:
    branches: [main, master]
  workflow_dispatch:
    inputs:
      fresh: { description: Start with a blank state, type: boolean }

concurrency:
  group: solverbot-verify-${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}
cache-mode: write

jobs:
  verify-pr:
    uses: OWNER/solverbot/.github/workflows/verify-pr.yml@main
    permissions:
      actions: read
      contents: read
      issues: read
      pull-requests: write
    with:
      fresh: ${{ inputs.fresh == true }}
    secrets:
      SOLVERBOT_STATE_SECRET: ${{ secrets.SOLVERBOT_STATE_SECRET }}

# Copy to .github/workflows/, and replace OWNER with the account that holds your copy of solverbot.
name: Benchmark

on:
  schedule:
    - cron: "37 4 * * 3,6"
  workflow_dispatch:
    inputs:
      dry-run: { description: Post nothing; show the report in the summary, type: boolean }
      fresh: { description: Start with a blank state, type: boolean }

concurrency: solverbot-benchmark
cache-mode: write

jobs:
  benchmark:
    uses: OWNER/solverbot/.github/workflows/benchmark.yml@main
    permissions:
      actions: read
      contents: read
      discussions: write
      issues: write
      pull-requests: read
    with:
      dry-run: ${{ inputs.dry-run == true }}
      fresh: ${{ inputs.fresh == true }}

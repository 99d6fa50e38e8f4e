# Called by workflows/fuzz.yml. docs/security.md tells the three kinds of job apart.
name: Fuzzing

on:
  workflow_call:
    inputs:
      seconds: { description: "How long to work, half of it on guilty commits. Default: 3600", type: string }
      dry-run: { description: Post nothing; show the report in the summary, type: boolean }
      fresh: { description: Start with a blank state, type: boolean }
      runner: { description: The label of the machines, type: string, default: ubuntu-24.04 }
    secrets:
      SOLVERBOT_STATE_SECRET: { description: Encrypts the state under findings.hideMemorySafety, required: false }

jobs:
  build:
    runs-on: ${{ inputs.runner }}
    timeout-minutes: 180
    cache-mode: write
    permissions: { contents: read }
    outputs:
      solver: ${{ steps.build.outputs.solver }}
    steps:
      - uses: $/.github/actions/setup

      - id: build
        uses: $/.github/actions/build
        with:
          name: fuzz
          coverage-only: true

  # Mutates strangers' input.
  fuzz:
    needs: build
    runs-on: ${{ inputs.runner }}
    timeout-minutes: 240
    cache-mode: read
    permissions: { actions: read, contents: read, issues: read, pull-requests: read }
    outputs:
      plan: ${{ steps.fuzz.outputs.plan }}
    steps:
      - uses: $/.github/actions/setup
        with:
          seeds: true

      - id: state
        uses: $/.github/actions/restore-state
        with:
          name: fuzz
          workflow: fuzz.yml
          fresh: ${{ inputs.fresh }}
          state-secret: ${{ secrets.SOLVERBOT_STATE_SECRET }}

      - id: builds
        if: ${{ needs.build.outputs.solver != '' }}
        uses: $/.github/actions/download-builds
        with:
          coverage: true

      - id: fuzz
        uses: $/.github/actions/solverbot
        with:
          command: fuzz
          require-sandbox: true
          coverage-solver: ${{ steps.builds.outputs.coverage-solver }}
          reference: auto
          bisect: true
          seconds: ${{ inputs.seconds || 3600 }}
          fail-on: none

      - if: ${{ always() && steps.state.outcome == 'success' }}
        uses: $/.github/actions/save-state
        with:
          name: fuzz
          state-secret: ${{ secrets.SOLVERBOT_STATE_SECRET }}

      - if: ${{ !cancelled() && steps.fuzz.outcome != 'skipped' }}
        uses: $/.github/actions/save-results
        with:
          name: fuzz

  publish:
    needs: fuzz
    if: ${{ !cancelled() && needs.fuzz.outputs.plan != '' }}
    runs-on: ${{ inputs.runner }}
    timeout-minutes: 20
    cache-mode: none
    permissions: { contents: read, discussions: write, issues: write }
    steps:
      - uses: $/.github/actions/publish
        with:
          name: fuzz
          dry-run: ${{ inputs.dry-run }}

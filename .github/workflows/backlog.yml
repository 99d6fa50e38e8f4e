# Called by workflows/backlog.yml. docs/security.md tells the three kinds of job apart.
name: Issue backlog

on:
  workflow_call:
    inputs:
      all: { description: Examine every open issue, type: boolean }
      dry-run: { description: Post nothing; show the report in the summary, type: boolean }
      fresh: { description: Start with a blank state, type: boolean }
      runner: { description: The label of the machines, type: string, default: ubuntu-24.04 }

jobs:
  build:
    runs-on: ${{ inputs.runner }}
    timeout-minutes: 180
    cache-mode: write
    permissions: { contents: read }
    outputs:
      solver: ${{ steps.build.outputs.solver }}
      has-coverage: ${{ steps.build.outputs.has-coverage }}
    steps:
      - uses: $/.github/actions/setup

      - id: build
        uses: $/.github/actions/build
        with:
          name: backlog

  # Runs strangers' input. If the build failed, the run is red, and the issues are still read.
  examine:
    needs: build
    if: ${{ !cancelled() }}
    runs-on: ${{ inputs.runner }}
    timeout-minutes: 180
    cache-mode: read
    permissions: { actions: read, contents: read, issues: read, pull-requests: read }
    outputs:
      plan: ${{ steps.backlog.outputs.plan }}
    steps:
      - uses: $/.github/actions/setup

      - id: state
        uses: $/.github/actions/restore-state
        with:
          name: backlog
          workflow: backlog.yml
          fresh: ${{ inputs.fresh }}
          secret: false

      # What bisection has learnt.
      - id: restore
        uses: $/.github/actions/solverbot
        with:
          command: restore
          workflow: bisect.yml
          out: ${{ runner.temp }}/solverbot-history

      - id: builds
        if: ${{ needs.build.result == 'success' && needs.build.outputs.solver != '' }}
        uses: $/.github/actions/download-builds
        with:
          plain: true
          coverage: ${{ needs.build.outputs.has-coverage }}

      - id: backlog
        uses: $/.github/actions/solverbot
        with:
          command: backlog
          require-sandbox: true
          require-solver: true
          all: ${{ inputs.all }}
          solver: ${{ steps.builds.outputs.solver }}
          coverage-solver: ${{ steps.builds.outputs.coverage-solver }}

      - if: ${{ always() && steps.state.outcome == 'success' }}
        uses: $/.github/actions/save-state
        with:
          name: backlog
          secret: false

      - if: ${{ !cancelled() && steps.backlog.outcome != 'skipped' }}
        uses: $/.github/actions/save-results
        with:
          name: backlog

  publish:
    needs: examine
    if: ${{ !cancelled() && needs.examine.outputs.plan != '' }}
    runs-on: ${{ inputs.runner }}
    timeout-minutes: 20
    cache-mode: none
    permissions: { contents: read, discussions: write, issues: write }
    steps:
      - uses: $/.github/actions/publish
        with:
          name: backlog
          dry-run: ${{ inputs.dry-run }}

# Called by workflows/static-analysis.yml. docs/security.md tells the three kinds of job apart.
name: Static analysis

on:
  workflow_call:
    inputs:
      dry-run: { description: Post nothing; show the report in the summary, type: boolean }
      fresh: { description: Start with a blank state, type: boolean }
      runner: { description: The label of the machines, type: string, default: ubuntu-24.04 }
    secrets:
      SOLVERBOT_STATE_SECRET: { description: Encrypts the state under findings.hideMemorySafety, required: false }

jobs:
  # Builds and runs only the repository's own code.
  analyze:
    runs-on: ${{ inputs.runner }}
    timeout-minutes: 110
    cache-mode: read
    permissions: { actions: read, contents: read, issues: read, pull-requests: read }
    strategy:
      fail-fast: false
      matrix: { shard: [1, 2, 3, 4] }
    steps:
      - uses: $/.github/actions/setup

      - id: state
        uses: $/.github/actions/restore-state
        with:
          name: analyze-${{ matrix.shard }}
          workflow: static-analysis.yml
          fresh: ${{ inputs.fresh }}
          state-secret: ${{ secrets.SOLVERBOT_STATE_SECRET }}

      - id: analyze
        uses: $/.github/actions/solverbot
        with:
          command: analyze
          shard: ${{ matrix.shard }}/${{ strategy.job-total }}
          seconds: 5400
          fail-on: none

      - if: ${{ always() && steps.state.outcome == 'success' }}
        uses: $/.github/actions/save-state
        with:
          name: analyze-${{ matrix.shard }}
          state-secret: ${{ secrets.SOLVERBOT_STATE_SECRET }}

      - if: ${{ !cancelled() && steps.analyze.outcome != 'skipped' }}
        uses: $/.github/actions/save-results
        with:
          name: analyze-${{ matrix.shard }}
          sarif: ${{ steps.analyze.outputs.sarif }}
          state-secret: ${{ secrets.SOLVERBOT_STATE_SECRET }}

  merge:
    needs: analyze
    if: ${{ !cancelled() }}
    runs-on: ${{ inputs.runner }}
    timeout-minutes: 20
    cache-mode: none
    permissions: { contents: read }
    outputs:
      plan: ${{ steps.merge.outputs.plan }}
    steps:
      - uses: $/.github/actions/setup
        with:
          checkout: config

      - uses: actions/download-artifact@v8
        with:
          pattern: solverbot-analyze-*
          path: ${{ runner.temp }}/solverbot-shards

      - id: merge
        uses: $/.github/actions/solverbot
        with:
          command: merge
          args: '"${{ runner.temp }}/solverbot-shards"'
          fail-on: none

      - if: ${{ !cancelled() && steps.merge.outcome != 'skipped' }}
        uses: $/.github/actions/save-results
        with:
          name: static-analysis

  publish:
    needs: merge
    if: ${{ !cancelled() && needs.merge.outputs.plan != '' }}
    runs-on: ${{ inputs.runner }}
    timeout-minutes: 20
    cache-mode: none
    permissions: { actions: read, contents: read, discussions: write, issues: write, security-events: write }
    steps:
      - uses: $/.github/actions/publish
        with:
          name: static-analysis
          dry-run: ${{ inputs.dry-run }}
          sarif: true
          state-secret: ${{ secrets.SOLVERBOT_STATE_SECRET }}

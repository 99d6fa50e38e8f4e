# Called by workflows/bisect.yml. docs/security.md tells the three kinds of job apart.
name: Bisection

on:
  workflow_call:
    inputs:
      seconds: { description: "The time budget of each shard, at most 18000. Default: 14400", type: string }
      fresh: { description: Start with a blank state, type: boolean }
      runner: { description: The label of the machines, type: string, default: ubuntu-24.04 }

jobs:
  # Runs strangers' input.
  bisect:
    runs-on: ${{ inputs.runner }}
    timeout-minutes: 340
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
          name: bisect-${{ matrix.shard }}
          workflow: bisect.yml
          fresh: ${{ inputs.fresh }}
          secret: false

      # What all shards have learnt.
      - id: restore
        uses: $/.github/actions/solverbot
        with:
          command: restore
          workflow: bisect.yml
          out: ${{ runner.temp }}/solverbot-history

      # It ends before the job's own limit, so that the state is still saved.
      - id: backlog
        timeout-minutes: 320
        uses: $/.github/actions/solverbot
        with:
          command: backlog
          require-sandbox: true
          all: true
          bisect: true
          shard: ${{ matrix.shard }}/${{ strategy.job-total }}
          seconds: ${{ inputs.seconds || 14400 }}

      # What a shard saw before it was killed reaches the next run's merge in here.
      - if: ${{ always() && steps.state.outcome == 'success' }}
        uses: $/.github/actions/save-state
        with:
          name: bisect-${{ matrix.shard }}
          secret: false

      - if: ${{ !cancelled() && steps.backlog.outcome != 'skipped' }}
        uses: $/.github/actions/save-results
        with:
          name: bisect-${{ matrix.shard }}

  merge:
    needs: bisect
    if: ${{ !cancelled() }}
    runs-on: ${{ inputs.runner }}
    timeout-minutes: 30
    cache-mode: none
    permissions: { actions: read }
    steps:
      - uses: $/.github/actions/setup
        with:
          checkout: none

      - uses: actions/download-artifact@v8
        with:
          pattern: solverbot-bisect-*
          path: ${{ runner.temp }}/solverbot-shards

      # A shard that is run again late must not undo the runs since.
      - id: restore
        uses: $/.github/actions/solverbot
        with:
          command: restore
          workflow: bisect.yml
          out: ${{ runner.temp }}/solverbot-history

      - id: merge
        uses: $/.github/actions/solverbot
        with:
          command: merge
          args: '"${{ runner.temp }}/solverbot-shards"'
          out: ${{ runner.temp }}/solverbot-history

      # If no shard left a history, the last one stays the newest.
      - if: ${{ !cancelled() && steps.merge.outputs.history != '' }}
        uses: actions/upload-artifact@v7
        with:
          name: solverbot-history
          path: ${{ runner.temp }}/solverbot-history
          overwrite: true

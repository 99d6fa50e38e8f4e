# Copy to .github/workflows/solverbot-bisect.yml, and replace OWNER with the account that holds your copy of solverbot.
name: Bisection

# It posts nothing. The backlog's workflow reports what is learnt here, and knows this one by its file's name.
on:
  schedule:
    # Twice a week: a cache that is not used for seven days is evicted.
    - cron: "37 22 * * 2,6"
  workflow_dispatch:
    inputs:
      seconds:
        description: The time budget of each shard, at most 18000
        type: string
        default: "14400"

permissions: {}

concurrency:
  group: solverbot-bisect
  cancel-in-progress: false

jobs:
  # Runs strangers' input, so its token cannot write.
  bisect:
    runs-on: ubuntu-24.04
    timeout-minutes: 340
    permissions:
      actions: read
      contents: read
      issues: read
      pull-requests: read
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4]
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0
          persist-credentials: false

      - name: Install the tools
        run: |
          sudo apt-get update -qq
          sudo apt-get install -y -qq bubblewrap ccache clang libclang-rt-dev libgmp-dev llvm ninja-build python3-venv
          # Ubuntu keeps bubblewrap from making namespaces until this is off.
          sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0 || true

      - name: Restore the state
        uses: actions/cache/restore@v6
        with:
          path: ${{ runner.temp }}/solverbot-state
          key: solverbot-bisect-${{ matrix.shard }}-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: solverbot-bisect-${{ matrix.shard }}-

      - name: Restore what bisection learnt
        uses: actions/cache/restore@v6
        with:
          path: ${{ runner.temp }}/solverbot-history
          key: solverbot-history-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: solverbot-history-

      # If the cache missed, this takes our last artifact. If that fails, the shard stops rather than start afresh.
      - id: restore
        uses: OWNER/solverbot@main
        with:
          command: restore
          db: ${{ runner.temp }}/solverbot-state/state.db
          out: ${{ runner.temp }}/solverbot-history

      - id: backlog
        # Sooner than the job's limit, so that the state is still saved.
        timeout-minutes: 320
        uses: OWNER/solverbot@main
        env:
          # It serves this run alone: the next one builds other revisions, and saving it would evict the state.
          CCACHE_DIR: ${{ runner.temp }}/solverbot-ccache
          CCACHE_MAXSIZE: 3G
        with:
          command: backlog
          all: true
          bisect: true
          shard: ${{ matrix.shard }}/${{ strategy.job-total }}
          seconds: ${{ inputs.seconds || 14400 }}
          build-dir: ${{ runner.temp }}/solverbot-build
          db: ${{ runner.temp }}/solverbot-state/state.db
          out: ${{ runner.temp }}/solverbot-out

      # A shard that is killed leaves no artifact. What it saw is in here, and reaches the next run's merge.
      - name: Save the state
        if: always()
        uses: actions/cache/save@v6
        with:
          path: ${{ runner.temp }}/solverbot-state
          key: solverbot-bisect-${{ matrix.shard }}-${{ github.run_id }}-${{ github.run_attempt }}

      - if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v7
        with:
          name: solverbot-bisect-${{ matrix.shard }}
          path: ${{ runner.temp }}/solverbot-out
          retention-days: 7
          overwrite: true

  merge:
    needs: bisect
    if: ${{ !cancelled() }}
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    permissions:
      actions: read
    steps:
      - uses: actions/download-artifact@v8
        with:
          pattern: solverbot-bisect-*
          path: ${{ runner.temp }}/solverbot-shards

      - name: Restore what bisection learnt
        uses: actions/cache/restore@v6
        with:
          path: ${{ runner.temp }}/solverbot-history
          key: solverbot-history-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: solverbot-history-

      # A shard that is run again late must not undo the runs since.
      - id: restore
        uses: OWNER/solverbot@main
        with:
          command: restore
          db: ${{ runner.temp }}/solverbot-state/state.db
          out: ${{ runner.temp }}/solverbot-history

      # A shard's history holds all that it restored, so it is safe to go on if the step above failed.
      - id: merge
        if: ${{ !cancelled() }}
        uses: OWNER/solverbot@main
        with:
          command: merge
          args: '"${{ runner.temp }}/solverbot-shards"'
          db: ${{ runner.temp }}/solverbot-state/state.db
          out: ${{ runner.temp }}/solverbot-history

      # If no shard left a history, nothing is saved, and the last good one stays the newest.
      - name: Save what was learnt
        if: ${{ !cancelled() && steps.merge.outputs.history != '' }}
        uses: actions/cache/save@v6
        with:
          path: ${{ runner.temp }}/solverbot-history
          key: solverbot-history-${{ github.run_id }}-${{ github.run_attempt }}

      - if: ${{ !cancelled() && steps.merge.outputs.history != '' }}
        uses: actions/upload-artifact@v7
        with:
          name: solverbot-history
          path: ${{ runner.temp }}/solverbot-history
          overwrite: true

# Copy to .github/workflows/, and replace OWNER with the account that holds your copy of solverbot.
name: Issue backlog

on:
  schedule:
    # Every two days. GitHub drops more runs on the hour.
    - cron: "23 5 */2 * *"
  workflow_dispatch:
    inputs:
      all:
        description: Examine every open issue
        type: boolean
        default: false
      dry-run:
        description: Post nothing; show the report in the run's summary
        type: boolean
        default: false

permissions: {}

concurrency:
  group: solverbot-backlog
  cancel-in-progress: false

jobs:
  # Runs strangers' input, so its token cannot write.
  examine:
    runs-on: ubuntu-24.04
    timeout-minutes: 180
    permissions:
      actions: read
      contents: read
      issues: read
      pull-requests: read
    outputs:
      plan: ${{ steps.backlog.outputs.plan }}
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0
          persist-credentials: false

      - name: Install the tools
        run: |
          sudo apt-get update -qq
          sudo apt-get install -y -qq bubblewrap ccache clang libgmp-dev llvm ninja-build python3-venv
          # Ubuntu keeps bubblewrap from making namespaces until this is off.
          sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0 || true

      - name: Restore the state
        uses: actions/cache/restore@v6
        with:
          path: ${{ runner.temp }}/solverbot-state
          key: solverbot-backlog-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: solverbot-backlog-

      # A repository's caches share 10 GB. One compiler cache a week leaves room for the state.
      - id: week
        run: date -u +week=%G-%V >> "$GITHUB_OUTPUT"

      - name: Restore the compiler cache
        id: ccache
        uses: actions/cache/restore@v6
        with:
          path: ${{ runner.temp }}/solverbot-ccache
          key: solverbot-ccache-solver-${{ steps.week.outputs.week }}
          restore-keys: solverbot-ccache-solver-

      - id: build
        uses: OWNER/solverbot@main
        env:
          CCACHE_DIR: ${{ runner.temp }}/solverbot-ccache
          CCACHE_MAXSIZE: 500M
        with:
          command: build
          kept: ${{ runner.temp }}/solverbot-kept
          build-dir: ${{ runner.temp }}/solverbot-build
          db: ${{ runner.temp }}/solverbot-state/state.db

      # It could run the reproducers too, but is too slow to judge a report of slowness. Without it, only the
      # fix directions are weaker.
      - id: coverage
        continue-on-error: true
        uses: OWNER/solverbot@main
        env:
          CCACHE_DIR: ${{ runner.temp }}/solverbot-ccache
          CCACHE_MAXSIZE: 500M
        with:
          command: build
          kept: ${{ runner.temp }}/solverbot-kept
          coverage: true
          build-dir: ${{ runner.temp }}/solverbot-build
          db: ${{ runner.temp }}/solverbot-state/state.db

      - name: Save the builds for the workflow that answers issues
        if: ${{ !cancelled() && steps.build.outputs.solver != '' }}
        uses: actions/cache/save@v6
        with:
          path: ${{ runner.temp }}/solverbot-kept
          key: solverbot-kept-${{ github.run_id }}-${{ github.run_attempt }}

      - name: Save the compiler cache
        if: ${{ always() && steps.ccache.outcome == 'success' && steps.ccache.outputs.cache-hit != 'true' }}
        uses: actions/cache/save@v6
        with:
          path: ${{ runner.temp }}/solverbot-ccache
          key: solverbot-ccache-solver-${{ steps.week.outputs.week }}

      - name: Restore what bisection learnt
        if: ${{ !cancelled() }}
        uses: actions/cache/restore@v6
        with:
          path: ${{ runner.temp }}/solverbot-history
          key: solverbot-history-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: solverbot-history-

      # If the cache missed, this takes the last artifact of the workflow that bisects. Without one it does nothing.
      - id: restore
        if: ${{ !cancelled() }}
        uses: OWNER/solverbot@main
        with:
          command: restore
          workflow: solverbot-bisect.yml
          db: ${{ runner.temp }}/solverbot-state/state.db
          out: ${{ runner.temp }}/solverbot-history

      # If the build fails, the job is red and the backlog is still examined, without its reproducers.
      - id: backlog
        if: ${{ !cancelled() }}
        uses: OWNER/solverbot@main
        with:
          command: backlog
          all: ${{ inputs.all }}
          solver: ${{ steps.build.outputs.solver }}
          coverage-solver: ${{ steps.coverage.outputs.solver }}
          db: ${{ runner.temp }}/solverbot-state/state.db
          out: ${{ runner.temp }}/solverbot-out

      - name: Save the state
        if: always()
        uses: actions/cache/save@v6
        with:
          path: ${{ runner.temp }}/solverbot-state
          key: solverbot-backlog-${{ github.run_id }}-${{ github.run_attempt }}

      - if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v7
        with:
          name: solverbot-backlog
          path: ${{ runner.temp }}/solverbot-out
          overwrite: true

  publish:
    needs: examine
    if: ${{ !cancelled() && needs.examine.outputs.plan != '' }}
    runs-on: ubuntu-24.04
    timeout-minutes: 20
    permissions:
      contents: read
      discussions: write
      issues: write
    steps:
      # For .github/solverbot.yml: the caps come from the repository, not from the plan.
      - uses: actions/checkout@v7
        with:
          sparse-checkout: .github
          persist-credentials: false

      - uses: actions/download-artifact@v8
        with:
          name: solverbot-backlog
          path: ${{ runner.temp }}/solverbot-out

      - id: publish
        uses: OWNER/solverbot@main
        with:
          command: publish
          plan: ${{ runner.temp }}/solverbot-out/plan.json
          dry-run: ${{ inputs.dry-run }}

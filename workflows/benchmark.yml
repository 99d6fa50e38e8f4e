# Copy to .github/workflows/, and replace OWNER with the account that holds your copy of solverbot.
name: Benchmark

on:
  schedule:
    # Twice a week: a cache that is not used for seven days is evicted.
    - cron: "37 4 * * 3,6"
  workflow_dispatch:
    inputs:
      dry-run:
        description: Post nothing; show the report in the run's summary
        type: boolean
        default: false

permissions: {}

concurrency:
  group: solverbot-benchmark
  cancel-in-progress: false

jobs:
  benchmark:
    runs-on: ubuntu-24.04
    timeout-minutes: 300
    permissions:
      contents: read
    outputs:
      plan: ${{ steps.benchmark.outputs.plan }}
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0
          persist-credentials: false

      - name: Install the tools
        run: |
          sudo apt-get update -qq
          sudo apt-get install -y -qq ccache clang libgmp-dev ninja-build python3-venv

      - name: Restore the state
        uses: actions/cache/restore@v6
        with:
          path: ${{ runner.temp }}/solverbot-state
          key: solverbot-benchmark-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: solverbot-benchmark-

      # A repository's caches share 10 GB. One compiler cache a week leaves room for the state.
      - id: week
        run: date -u +week=%G-%V >> "$GITHUB_OUTPUT"

      - name: Restore the compiler cache
        id: ccache
        uses: actions/cache/restore@v6
        with:
          path: ${{ runner.temp }}/solverbot-ccache
          key: solverbot-ccache-release-${{ steps.week.outputs.week }}
          restore-keys: solverbot-ccache-release-

      - id: release
        name: Check out the last release
        run: |
          tag=$(git describe --tags --abbrev=0 --match '*[0-9].[0-9]*' --exclude '*rc*')
          git worktree add --detach "$RUNNER_TEMP/release" "$tag"
          # It is built as the default branch says.
          if [ -f .github/solverbot.yml ]; then
            install -D .github/solverbot.yml "$RUNNER_TEMP/release/.github/solverbot.yml"
          fi

      - id: baseline
        uses: OWNER/solverbot@main
        env:
          CCACHE_DIR: ${{ runner.temp }}/solverbot-ccache
          CCACHE_MAXSIZE: 500M
        with:
          command: build
          args: --optimised
          source: ${{ runner.temp }}/release
          build-dir: ${{ runner.temp }}/solverbot-build-release
          db: ${{ runner.temp }}/solverbot-state/state.db

      - id: build
        uses: OWNER/solverbot@main
        env:
          CCACHE_DIR: ${{ runner.temp }}/solverbot-ccache
          CCACHE_MAXSIZE: 500M
        with:
          command: build
          args: --optimised
          build-dir: ${{ runner.temp }}/solverbot-build
          db: ${{ runner.temp }}/solverbot-state/state.db

      - name: Save the compiler cache
        if: ${{ always() && steps.ccache.outcome == 'success' && steps.ccache.outputs.cache-hit != 'true' }}
        uses: actions/cache/save@v6
        with:
          path: ${{ runner.temp }}/solverbot-ccache
          key: solverbot-ccache-release-${{ steps.week.outputs.week }}

      # The inputs are the folder that benchmark.inputs names in .github/solverbot.yml.
      - id: benchmark
        uses: OWNER/solverbot@main
        with:
          command: benchmark
          solver: ${{ steps.build.outputs.solver || 'auto' }}
          previous-solver: ${{ steps.baseline.outputs.solver }}
          fail-on: none
          db: ${{ runner.temp }}/solverbot-state/state.db
          out: ${{ runner.temp }}/solverbot-out

      - name: Save the state
        if: always()
        uses: actions/cache/save@v6
        with:
          path: ${{ runner.temp }}/solverbot-state
          key: solverbot-benchmark-${{ github.run_id }}-${{ github.run_attempt }}

      - if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v7
        with:
          name: solverbot-benchmark
          path: ${{ runner.temp }}/solverbot-out
          overwrite: true

  publish:
    needs: benchmark
    if: ${{ !cancelled() && needs.benchmark.outputs.plan != '' }}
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
          name: solverbot-benchmark
          path: ${{ runner.temp }}/solverbot-out

      - id: publish
        uses: OWNER/solverbot@main
        with:
          command: publish
          plan: ${{ runner.temp }}/solverbot-out/plan.json
          dry-run: ${{ inputs.dry-run }}

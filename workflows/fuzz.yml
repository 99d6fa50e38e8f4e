# Copy to .github/workflows/, and replace OWNER with the account that holds your copy of solverbot.
name: Fuzzing

on:
  schedule:
    # Every night.
    - cron: "53 1 * * *"
  workflow_dispatch:
    inputs:
      seconds:
        description: How long to work. Half is kept for finding guilty commits.
        default: "3600"
      dry-run:
        description: Post nothing; show the report in the run's summary
        type: boolean
        default: false

permissions: {}

concurrency:
  group: solverbot-fuzz
  cancel-in-progress: false

jobs:
  # Mutates strangers' input, so its token cannot write.
  fuzz:
    runs-on: ubuntu-24.04
    timeout-minutes: 240
    permissions:
      contents: read
      issues: read
      pull-requests: read
    outputs:
      plan: ${{ steps.fuzz.outputs.plan }}
    steps:
      - uses: actions/checkout@v7
        with:
          # It aims at the commits since its last run, and looks for guilty ones.
          fetch-depth: 0
          persist-credentials: false

      # Z3 keeps its regression inputs in a repository of their own.
      - if: ${{ github.repository == 'Z3Prover/z3' }}
        uses: actions/checkout@v7
        with:
          repository: Z3Prover/z3test
          path: z3test
          persist-credentials: false

      - name: Install the tools
        run: |
          sudo apt-get update -qq
          sudo apt-get install -y -qq bubblewrap ccache clang cvc5 libgmp-dev llvm ninja-build python3-venv z3
          # Ubuntu keeps bubblewrap from making namespaces until this is off.
          sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0 || true

      - name: Restore the state
        uses: actions/cache/restore@v6
        with:
          path: ${{ runner.temp }}/solverbot-state
          key: solverbot-fuzz-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: solverbot-fuzz-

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
          coverage: true
          build-dir: ${{ runner.temp }}/solverbot-build
          db: ${{ runner.temp }}/solverbot-state/state.db

      - name: Save the compiler cache
        if: ${{ always() && steps.ccache.outcome == 'success' && steps.ccache.outputs.cache-hit != 'true' }}
        uses: actions/cache/save@v6
        with:
          path: ${{ runner.temp }}/solverbot-ccache
          key: solverbot-ccache-solver-${{ steps.week.outputs.week }}

      - id: fuzz
        uses: OWNER/solverbot@main
        with:
          command: fuzz
          solver: ${{ steps.build.outputs.solver || 'auto' }}
          coverage-solver: ${{ steps.build.outputs.solver }}
          reference: auto
          bisect: ${{ steps.build.outputs.solver != '' }}
          build-dir: ${{ runner.temp }}/solverbot-build
          seconds: ${{ inputs.seconds || 3600 }}
          fail-on: none
          db: ${{ runner.temp }}/solverbot-state/state.db
          out: ${{ runner.temp }}/solverbot-out

      - name: Save the state
        if: always()
        uses: actions/cache/save@v6
        with:
          path: ${{ runner.temp }}/solverbot-state
          key: solverbot-fuzz-${{ github.run_id }}-${{ github.run_attempt }}

      - if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v7
        with:
          name: solverbot-fuzz
          path: ${{ runner.temp }}/solverbot-out
          overwrite: true

  publish:
    needs: fuzz
    if: ${{ !cancelled() && needs.fuzz.outputs.plan != '' }}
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
          name: solverbot-fuzz
          path: ${{ runner.temp }}/solverbot-out

      - id: publish
        uses: OWNER/solverbot@main
        with:
          command: publish
          plan: ${{ runner.temp }}/solverbot-out/plan.json
          dry-run: ${{ inputs.dry-run }}

# Copy to .github/workflows/, and replace OWNER with the account that holds your copy of solverbot.
name: Verify pull requests

on:
  pull_request:
  # A run on the default branch leaves the state against which a pull request's findings count as new.
  push:
    branches: [main, master]

permissions: {}

concurrency:
  group: solverbot-verify-${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

jobs:
  # Runs the pull request's code and strangers' input, so its token cannot write.
  verify:
    runs-on: ubuntu-24.04
    timeout-minutes: 130
    permissions:
      contents: read
      issues: read
      pull-requests: read
    outputs:
      plan: ${{ steps.verify.outputs.plan }}
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0
          persist-credentials: false

      - name: Install the tools
        run: |
          sudo apt-get update -qq
          sudo apt-get install -y -qq bubblewrap ccache clang clang-tidy libclang-rt-dev libgmp-dev llvm ninja-build python3-venv
          # Ubuntu keeps bubblewrap from making namespaces until this is off.
          sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0 || true

      # A cache is restored only to the path that it was saved from.
      - name: Restore the fuzzer's findings
        id: fuzz
        if: ${{ github.event_name == 'pull_request' }}
        uses: actions/cache/restore@v6
        with:
          path: ${{ runner.temp }}/solverbot-state
          key: solverbot-fuzz-${{ github.run_id }}
          restore-keys: solverbot-fuzz-

      - if: ${{ steps.fuzz.outputs.cache-matched-key != '' }}
        run: mv "$RUNNER_TEMP/solverbot-state" "$RUNNER_TEMP/solverbot-fuzz"

      - name: Restore the state
        uses: actions/cache/restore@v6
        with:
          path: ${{ runner.temp }}/solverbot-state
          key: solverbot-verify-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: solverbot-verify-

      # A repository's caches share 10 GB. One compiler cache a week leaves room for the state.
      - id: week
        run: date -u +week=%G-%V >> "$GITHUB_OUTPUT"

      - name: Restore the compiler cache
        id: ccache
        uses: actions/cache/restore@v6
        with:
          path: ${{ runner.temp }}/solverbot-ccache
          key: solverbot-ccache-verify-${{ steps.week.outputs.week }}
          restore-keys: solverbot-ccache-verify-

      # For fuzzing what a pull request changed. On the default branch it fills the compiler cache.
      - id: coverage
        continue-on-error: true
        uses: OWNER/solverbot@main
        env:
          CCACHE_DIR: ${{ runner.temp }}/solverbot-ccache
          CCACHE_MAXSIZE: 500M
        with:
          command: build
          coverage: true
          build-dir: ${{ runner.temp }}/solverbot-build
          db: ${{ runner.temp }}/solverbot-state/state.db

      - id: verify
        uses: OWNER/solverbot@main
        env:
          CCACHE_DIR: ${{ runner.temp }}/solverbot-ccache
          CCACHE_MAXSIZE: 500M
        with:
          command: verify
          sanitizer: both
          # The first parent of the merge commit. The event's base.sha can be older than the base that was merged.
          changed-since: ${{ github.event_name == 'pull_request' && 'HEAD^1' || '' }}
          pull-request: ${{ github.event.pull_request.number }}
          fail-on: ${{ github.event_name == 'push' && 'none' || 'new' }}
          seconds: 5400
          coverage-solver: ${{ github.event_name == 'pull_request' && steps.coverage.outputs.solver || '' }}
          fuzz-db: ${{ runner.temp }}/solverbot-fuzz/state.db
          build-dir: ${{ runner.temp }}/solverbot-build
          db: ${{ runner.temp }}/solverbot-state/state.db
          out: ${{ runner.temp }}/solverbot-out

      - name: Save the state
        if: ${{ always() && github.event_name == 'push' }}
        uses: actions/cache/save@v6
        with:
          path: ${{ runner.temp }}/solverbot-state
          key: solverbot-verify-${{ github.run_id }}-${{ github.run_attempt }}

      - name: Save the compiler cache
        if: ${{ always() && github.event_name == 'push' && steps.ccache.outcome == 'success' && steps.ccache.outputs.cache-hit != 'true' }}
        uses: actions/cache/save@v6
        with:
          path: ${{ runner.temp }}/solverbot-ccache
          key: solverbot-ccache-verify-${{ steps.week.outputs.week }}

      - if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v7
        with:
          name: solverbot-verify
          path: ${{ runner.temp }}/solverbot-out
          overwrite: true

  # A fork's pull request gets the summary and the annotations alone.
  comment:
    needs: verify
    if: >-
      !cancelled() && needs.verify.outputs.plan != '' &&
      github.event.pull_request.head.repo.full_name == github.repository &&
      github.actor != 'dependabot[bot]'
    runs-on: ubuntu-24.04
    timeout-minutes: 10
    permissions:
      contents: read
      issues: read
      pull-requests: write
    steps:
      # For .github/solverbot.yml: the caps come from the repository, not from the plan.
      - uses: actions/checkout@v7
        with:
          sparse-checkout: .github
          persist-credentials: false

      - uses: actions/download-artifact@v8
        with:
          name: solverbot-verify
          path: ${{ runner.temp }}/solverbot-out

      - id: publish
        uses: OWNER/solverbot@main
        with:
          command: publish
          plan: ${{ runner.temp }}/solverbot-out/plan.json
          pull-request: ${{ github.event.pull_request.number }}

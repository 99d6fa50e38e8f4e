# Called by workflows/verify-pr.yml. docs/security.md tells the three kinds of job apart.
name: Verify pull requests

on:
  workflow_call:
    inputs:
      seconds: { description: "The time for all checks, at most 18000. Default: 5400", type: string }
      fail-on:
        { description: "The findings that fail a pull request: a severity, new or none. Default: new", type: string }
      fresh: { description: Start with a blank state, type: boolean }
      runner: { description: The label of the machines, type: string, default: ubuntu-24.04 }
    secrets:
      SOLVERBOT_STATE_SECRET: { description: Encrypts the state under findings.hideMemorySafety, required: false }

jobs:
  # Builds and runs only the repository's own code. A pull request's findings count as new against the state that it leaves.
  baseline:
    if: ${{ github.event_name == 'push' || github.event_name == 'workflow_dispatch' }}
    runs-on: ${{ inputs.runner }}
    timeout-minutes: 360
    cache-mode: write
    permissions: { actions: read, contents: read, issues: read, pull-requests: read }
    steps:
      - uses: $/.github/actions/setup

      - id: state
        uses: $/.github/actions/restore-state
        with:
          name: verify
          workflow: verify-pr.yml
          fresh: ${{ inputs.fresh }}
          state-secret: ${{ secrets.SOLVERBOT_STATE_SECRET }}

      - id: ccache
        uses: $/.github/actions/restore-compiler-cache
        with:
          name: verify

      # It fills the compiler cache.
      - id: coverage
        continue-on-error: true
        uses: $/.github/actions/solverbot
        with:
          command: build
          coverage: true
          seconds: 1800

      - id: verify
        uses: $/.github/actions/solverbot
        with:
          command: verify
          sanitizer: both
          fail-on: none
          seconds: ${{ inputs.seconds || 5400 }}

      - if: ${{ always() && steps.state.outcome == 'success' }}
        uses: $/.github/actions/save-state
        with:
          name: verify
          state-secret: ${{ secrets.SOLVERBOT_STATE_SECRET }}

      - if: ${{ always() && steps.ccache.outputs.key != '' }}
        uses: $/.github/actions/save-compiler-cache
        with:
          key: ${{ steps.ccache.outputs.key }}
          finished: ${{ contains(fromJSON('["clean", "findings"]'), steps.verify.outputs.status) }}

      - if: ${{ !cancelled() && steps.verify.outcome != 'skipped' }}
        uses: $/.github/actions/save-results
        with:
          name: verify

  # Runs the pull request's code, and strangers' input.
  verify:
    if: ${{ github.event_name == 'pull_request' }}
    runs-on: ${{ inputs.runner }}
    timeout-minutes: 360
    cache-mode: read
    permissions: { actions: read, contents: read, issues: read, pull-requests: read }
    outputs:
      plan: ${{ steps.verify.outputs.plan }}
    steps:
      - uses: $/.github/actions/setup

      - uses: $/.github/actions/restore-state
        with:
          name: fuzz
          workflow: fuzz.yml
          own: false
          state-secret: ${{ secrets.SOLVERBOT_STATE_SECRET }}

      - name: Set the fuzzer's state aside
        run: |
          mkdir -p "$RUNNER_TEMP/solverbot-state"
          mv "$RUNNER_TEMP/solverbot-state" "$RUNNER_TEMP/solverbot-fuzz"

      - uses: $/.github/actions/restore-state
        with:
          name: verify
          workflow: verify-pr.yml
          own: false
          state-secret: ${{ secrets.SOLVERBOT_STATE_SECRET }}

      - uses: $/.github/actions/restore-compiler-cache
        with:
          name: verify
          size: 3G

      # What an unfinished try of this pull request compiled.
      - uses: $/.github/actions/download-last
        with:
          name: solverbot-compiled
          workflow: verify-pr.yml
          same-branch: true
          path: ${{ runner.temp }}/solverbot-ccache

      # For fuzzing what the pull request changed.
      - id: coverage
        continue-on-error: true
        uses: $/.github/actions/solverbot
        with:
          command: build
          coverage: true
          seconds: 1800

      # HEAD^1 is the base that was merged. The event's base.sha can be older.
      - id: verify
        uses: $/.github/actions/solverbot
        with:
          command: verify
          require-sandbox: true
          require-solver: true
          sanitizer: both
          changed-since: HEAD^1
          pull-request: ${{ github.event.pull_request.number }}
          fail-on: ${{ inputs.fail-on || 'new' }}
          seconds: ${{ inputs.seconds || 5400 }}
          coverage-solver: ${{ steps.coverage.outputs.solver }}
          fuzz-db: ${{ runner.temp }}/solverbot-fuzz/state.db

      - if: ${{ !cancelled() && steps.verify.outcome != 'skipped' }}
        uses: $/.github/actions/save-results
        with:
          name: verify

      - if: ${{ !cancelled() && steps.verify.outputs.status != '' && !contains(fromJSON('["clean", "findings"]'), steps.verify.outputs.status) }}
        uses: actions/upload-artifact@v7
        with:
          name: solverbot-compiled
          path: ${{ runner.temp }}/solverbot-ccache
          compression-level: 0
          retention-days: 3
          overwrite: true

  # A fork's pull request gets the summary and the annotations alone.
  comment:
    needs: verify
    if: >-
      !cancelled() && needs.verify.outputs.plan != '' &&
      github.event.pull_request.head.repo.full_name == github.repository &&
      github.actor != 'dependabot[bot]'
    runs-on: ${{ inputs.runner }}
    timeout-minutes: 10
    cache-mode: none
    permissions: { contents: read, issues: read, pull-requests: write }
    steps:
      - uses: $/.github/actions/publish
        with:
          name: verify
          pull-request: ${{ github.event.pull_request.number }}

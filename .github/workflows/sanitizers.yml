# Called by workflows/sanitizers.yml. docs/security.md tells the three kinds of job apart.
name: Sanitizers

on:
  workflow_call:
    inputs:
      sanitizer: { description: "asan, ubsan or msan. Default: both, which is asan with ubsan", type: string }
      dry-run: { description: Post nothing; show the report in the summary, type: boolean }
      fresh: { description: Start with a blank state, type: boolean }
      runner: { description: The label of the machines, type: string, default: ubuntu-24.04 }
    secrets:
      SOLVERBOT_STATE_SECRET: { description: Encrypts the state under findings.hideMemorySafety, required: false }

jobs:
  # Builds and runs only the repository's own code.
  sanitize:
    runs-on: ${{ inputs.runner }}
    timeout-minutes: 200
    cache-mode: write
    permissions: { actions: read, contents: read, issues: read, pull-requests: read }
    outputs:
      plan: ${{ steps.sanitize.outputs.plan }}
    steps:
      - uses: $/.github/actions/setup

      - id: state
        uses: $/.github/actions/restore-state
        with:
          name: sanitize
          workflow: sanitizers.yml
          fresh: ${{ inputs.fresh }}
          state-secret: ${{ secrets.SOLVERBOT_STATE_SECRET }}

      - id: ccache
        uses: $/.github/actions/restore-compiler-cache
        with:
          name: sanitize

      - id: sanitize
        uses: $/.github/actions/solverbot
        with:
          command: sanitize
          sanitizer: ${{ inputs.sanitizer || 'both' }}
          seconds: 10800
          fail-on: none

      - if: ${{ always() && steps.state.outcome == 'success' }}
        uses: $/.github/actions/save-state
        with:
          name: sanitize
          state-secret: ${{ secrets.SOLVERBOT_STATE_SECRET }}

      - if: ${{ always() && steps.ccache.outputs.key != '' }}
        uses: $/.github/actions/save-compiler-cache
        with:
          key: ${{ steps.ccache.outputs.key }}

      - if: ${{ !cancelled() && steps.sanitize.outcome != 'skipped' }}
        uses: $/.github/actions/save-results
        with:
          name: sanitize
          sarif: ${{ steps.sanitize.outputs.sarif }}
          state-secret: ${{ secrets.SOLVERBOT_STATE_SECRET }}

  publish:
    needs: sanitize
    if: ${{ !cancelled() && needs.sanitize.outputs.plan != '' }}
    runs-on: ${{ inputs.runner }}
    timeout-minutes: 20
    cache-mode: none
    permissions: { actions: read, contents: read, discussions: write, issues: write, security-events: write }
    steps:
      - uses: $/.github/actions/publish
        with:
          name: sanitize
          dry-run: ${{ inputs.dry-run }}
          sarif: true
          state-secret: ${{ secrets.SOLVERBOT_STATE_SECRET }}

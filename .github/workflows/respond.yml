# Called by workflows/respond.yml. docs/security.md tells the three kinds of job apart.
# Anyone can cause these runs. Every checkout is of the default branch: never give one a pull request's ref.
name: Answer issues

on:
  workflow_call:
    inputs:
      runner: { description: The label of the machines, type: string, default: ubuntu-24.04 }

jobs:
  # Looks at who asks and at the daily cap, before any tool is installed or any script is run.
  admit:
    runs-on: ${{ inputs.runner }}
    timeout-minutes: 10
    cache-mode: none
    permissions: { actions: read, contents: read, issues: read, pull-requests: read }
    outputs:
      status: ${{ steps.admit.outputs.status }}
    steps:
      - uses: $/.github/actions/setup
        with:
          checkout: config

      - id: admit
        uses: $/.github/actions/solverbot
        with:
          command: respond
          acknowledge: true

      - if: ${{ steps.admit.outputs.status == 'answer' && github.event_name == 'issue_comment' }}
        uses: $/.github/actions/save-results
        with:
          name: admit

  react:
    needs: admit
    if: ${{ needs.admit.outputs.status == 'answer' && github.event_name == 'issue_comment' }}
    runs-on: ${{ inputs.runner }}
    timeout-minutes: 10
    cache-mode: none
    permissions: { contents: read, issues: write }
    steps:
      - uses: $/.github/actions/publish
        with:
          name: admit
          issue: ${{ github.event.issue.number }}

  # Runs strangers' input. It reads the state and the builds of the backlog's workflow, and saves neither.
  examine:
    needs: admit
    if: ${{ needs.admit.outputs.status == 'answer' }}
    runs-on: ${{ inputs.runner }}
    timeout-minutes: 90
    cache-mode: read
    permissions: { actions: read, contents: read, issues: read, pull-requests: read }
    outputs:
      writes: ${{ steps.respond.outputs.writes }}
    steps:
      - uses: $/.github/actions/setup

      - uses: $/.github/actions/restore-state
        with:
          name: backlog
          workflow: backlog.yml
          own: false

      - uses: $/.github/actions/download-last
        with:
          name: solverbot-builds
          workflow: backlog.yml
          path: ${{ runner.temp }}/solverbot-kept

      - id: respond
        uses: $/.github/actions/solverbot
        with:
          command: respond
          require-sandbox: true
          admitted: true
          kept: ${{ runner.temp }}/solverbot-kept

      - if: ${{ !cancelled() && steps.respond.outcome != 'skipped' }}
        uses: $/.github/actions/save-results
        with:
          name: respond

  publish:
    needs: examine
    if: ${{ !cancelled() && needs.examine.outputs.writes > 0 }}
    runs-on: ${{ inputs.runner }}
    timeout-minutes: 10
    cache-mode: none
    permissions: { contents: read, issues: write }
    steps:
      - uses: $/.github/actions/publish
        with:
          name: respond
          issue: ${{ github.event.issue.number }}

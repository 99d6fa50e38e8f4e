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
  # Reads strangers' text, so its token cannot write.
  examine:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    permissions:
      contents: read
      issues: read
      pull-requests: read
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0
          persist-credentials: false

      - name: Restore the state
        uses: actions/cache/restore@v6
        with:
          path: ${{ runner.temp }}/solverbot-state
          key: solverbot-backlog-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: solverbot-backlog-

      - uses: OWNER/solverbot@main
        with:
          command: backlog
          all: ${{ inputs.all }}
          db: ${{ runner.temp }}/solverbot-state/state.db
          out: ${{ runner.temp }}/solverbot-out

      - name: Save the state
        if: always()
        uses: actions/cache/save@v6
        with:
          path: ${{ runner.temp }}/solverbot-state
          key: solverbot-backlog-${{ github.run_id }}-${{ github.run_attempt }}

      - uses: actions/upload-artifact@v7
        with:
          name: solverbot-backlog
          path: ${{ runner.temp }}/solverbot-out
          if-no-files-found: error
          overwrite: true

  publish:
    needs: examine
    runs-on: ubuntu-latest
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

      - uses: OWNER/solverbot@main
        with:
          command: publish
          plan: ${{ runner.temp }}/solverbot-out/plan.json
          dry-run: ${{ inputs.dry-run }}

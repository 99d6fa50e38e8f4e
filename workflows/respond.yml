# Copy to .github/workflows/, and replace OWNER with the account that holds your copy of solverbot.
name: Answer issues

# Anyone can cause these events. Every checkout below is of the default branch: never give one a pull request's ref.
on:
  issues:
    types: [opened, edited]
  issue_comment:
    types: [created]

permissions: {}

# GitHub keeps one waiting run in a group, so each comment has its own.
concurrency:
  group: solverbot-respond-${{ github.event.issue.number }}-${{ github.event.comment.id }}
  cancel-in-progress: false

jobs:
  # Looks at who asks and at the daily cap, before anything is installed or run.
  admit:
    if: >-
      !github.event.issue.pull_request &&
      (github.event_name == 'issues' || contains(github.event.comment.body, '/solverbot'))
    runs-on: ubuntu-24.04
    timeout-minutes: 10
    permissions:
      actions: read
      contents: read
      issues: read
      pull-requests: read
    outputs:
      status: ${{ steps.admit.outputs.status }}
    steps:
      - uses: actions/checkout@v7
        with:
          sparse-checkout: .github
          persist-credentials: false

      - id: admit
        uses: OWNER/solverbot@main
        with:
          command: respond
          acknowledge: true
          db: ${{ runner.temp }}/solverbot-state/state.db
          out: ${{ runner.temp }}/solverbot-out

      - if: ${{ steps.admit.outputs.status == 'answer' && github.event_name == 'issue_comment' }}
        uses: actions/upload-artifact@v7
        with:
          name: solverbot-admit
          path: ${{ runner.temp }}/solverbot-out
          retention-days: 1
          overwrite: true

  react:
    needs: admit
    if: ${{ needs.admit.outputs.status == 'answer' && github.event_name == 'issue_comment' }}
    runs-on: ubuntu-24.04
    timeout-minutes: 10
    permissions:
      contents: read
      issues: write
    steps:
      - uses: actions/download-artifact@v8
        with:
          name: solverbot-admit
          path: ${{ runner.temp }}/solverbot-out

      - uses: OWNER/solverbot@main
        with:
          command: publish
          plan: ${{ runner.temp }}/solverbot-out/plan.json
          issue: ${{ github.event.issue.number }}

  # Runs strangers' input, so its token cannot write. Nor can it save a cache: it reads those of the backlog's workflow.
  examine:
    needs: admit
    if: ${{ needs.admit.outputs.status == 'answer' }}
    runs-on: ubuntu-24.04
    timeout-minutes: 90
    permissions:
      actions: read
      contents: read
      issues: read
      pull-requests: read
    outputs:
      writes: ${{ steps.respond.outputs.writes }}
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0
          persist-credentials: false

      # The solvers give a second opinion on wrong answers. The compiler is for when no build is kept.
      - name: Install the tools
        run: |
          sudo apt-get update -qq
          sudo apt-get install -y -qq bubblewrap clang cvc5 libgmp-dev llvm ninja-build python3-venv z3
          # Ubuntu keeps bubblewrap from making namespaces until this is off.
          sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0 || true

      - name: Restore the backlog's state
        uses: actions/cache/restore@v6
        with:
          path: ${{ runner.temp }}/solverbot-state
          key: solverbot-backlog-${{ github.run_id }}
          restore-keys: solverbot-backlog-

      - name: Restore the last builds
        uses: actions/cache/restore@v6
        with:
          path: ${{ runner.temp }}/solverbot-kept
          key: solverbot-kept-${{ github.run_id }}
          restore-keys: solverbot-kept-

      # A command gets its reply even if a step above failed.
      - id: respond
        if: ${{ !cancelled() }}
        uses: OWNER/solverbot@main
        with:
          command: respond
          admitted: true
          kept: ${{ runner.temp }}/solverbot-kept
          build-dir: ${{ runner.temp }}/solverbot-build
          db: ${{ runner.temp }}/solverbot-state/state.db
          out: ${{ runner.temp }}/solverbot-out

      - if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v7
        with:
          name: solverbot-respond
          path: ${{ runner.temp }}/solverbot-out
          overwrite: true

  publish:
    needs: examine
    if: ${{ !cancelled() && needs.examine.outputs.writes > 0 }}
    runs-on: ubuntu-24.04
    timeout-minutes: 10
    permissions:
      contents: read
      issues: write
    steps:
      # For .github/solverbot.yml: the caps come from the repository, not from the plan.
      - uses: actions/checkout@v7
        with:
          sparse-checkout: .github
          persist-credentials: false

      - uses: actions/download-artifact@v8
        with:
          name: solverbot-respond
          path: ${{ runner.temp }}/solverbot-out

      - id: publish
        uses: OWNER/solverbot@main
        with:
          command: publish
          plan: ${{ runner.temp }}/solverbot-out/plan.json
          issue: ${{ github.event.issue.number }}

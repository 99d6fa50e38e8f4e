# Copy to .github/workflows/, and replace OWNER with the account that holds your copy of solverbot.
name: Answer issues

on:
  issues:
    types: [opened, edited]
  issue_comment:
    types: [created]

# GitHub keeps one waiting run in a group, so each comment has its own.
concurrency: solverbot-respond-${{ github.event.issue.number }}-${{ github.event.comment.id }}
cache-mode: read

jobs:
  respond:
    if: >-
      !github.event.issue.pull_request &&
      (github.event_name == 'issues' || contains(github.event.comment.body, '/solverbot'))
    uses: OWNER/solverbot/.github/workflows/respond.yml@main
    permissions:
      actions: read
      contents: read
      issues: write
      pull-requests: read

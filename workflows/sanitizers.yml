# Copy to .github/workflows/, and replace OWNER with the account that holds your copy of solverbot.
name: Sanitizers

on:
  schedule:
    # Twice a week: a cache that is not used for seven days is evicted.
    - cron: "41 2 * * 1,4"
  workflow_dispatch:
    inputs:
      sanitizer:
        description: The sanitizer; both is asan with ubsan
        type: choice
        options: [both, asan, ubsan, msan]
        default: both
      dry-run:
        description: Post nothing; show the report in the run's summary
        type: boolean
        default: false

permissions: {}

concurrency:
  group: solverbot-sanitize
  cancel-in-progress: false

jobs:
  sanitize:
    runs-on: ubuntu-24.04
    timeout-minutes: 200
    permissions:
      actions: read # for upload-sarif in a private repository
      contents: read
      issues: read
      pull-requests: read
      security-events: write
    outputs:
      plan: ${{ steps.sanitize.outputs.plan }}
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false

      - name: Install the tools
        run: |
          sudo apt-get update -qq
          sudo apt-get install -y -qq ccache clang libclang-rt-dev libgmp-dev llvm ninja-build python3-venv

      - name: Restore the state
        uses: actions/cache/restore@v6
        with:
          path: ${{ runner.temp }}/solverbot-state
          key: solverbot-sanitize-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: solverbot-sanitize-

      # A repository's caches share 10 GB. One compiler cache a week leaves room for the state.
      - id: week
        run: date -u +week=%G-%V >> "$GITHUB_OUTPUT"

      - name: Restore the compiler cache
        id: ccache
        uses: actions/cache/restore@v6
        with:
          path: ${{ runner.temp }}/solverbot-ccache
          key: solverbot-ccache-sanitize-${{ steps.week.outputs.week }}
          restore-keys: solverbot-ccache-sanitize-

      - id: sanitize
        uses: OWNER/solverbot@main
        env:
          CCACHE_DIR: ${{ runner.temp }}/solverbot-ccache
          CCACHE_MAXSIZE: 500M
        with:
          command: sanitize
          sanitizer: ${{ inputs.sanitizer || 'both' }}
          seconds: 10800
          fail-on: none
          build-dir: ${{ runner.temp }}/solverbot-build
          db: ${{ runner.temp }}/solverbot-state/state.db
          out: ${{ runner.temp }}/solverbot-out

      - name: Save the state
        if: always()
        uses: actions/cache/save@v6
        with:
          path: ${{ runner.temp }}/solverbot-state
          key: solverbot-sanitize-${{ github.run_id }}-${{ github.run_attempt }}

      - name: Save the compiler cache
        if: ${{ always() && steps.ccache.outcome == 'success' && steps.ccache.outputs.cache-hit != 'true' }}
        uses: actions/cache/save@v6
        with:
          path: ${{ runner.temp }}/solverbot-ccache
          key: solverbot-ccache-sanitize-${{ steps.week.outputs.week }}

      - if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v7
        with:
          name: solverbot-sanitize
          path: ${{ runner.temp }}/solverbot-out
          overwrite: true

      - name: Upload to code scanning
        if: ${{ !cancelled() && steps.sanitize.outputs.sarif != '' }}
        # A private repository may have no licence for it.
        continue-on-error: true
        uses: github/codeql-action/upload-sarif@v4
        with:
          sarif_file: ${{ steps.sanitize.outputs.sarif }}

  publish:
    needs: sanitize
    if: ${{ !cancelled() && needs.sanitize.outputs.plan != '' }}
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
          name: solverbot-sanitize
          path: ${{ runner.temp }}/solverbot-out

      - id: publish
        uses: OWNER/solverbot@main
        with:
          command: publish
          plan: ${{ runner.temp }}/solverbot-out/plan.json
          dry-run: ${{ inputs.dry-run }}

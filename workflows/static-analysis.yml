# Copy to .github/workflows/, and replace OWNER with the account that holds your copy of solverbot.
name: Static analysis

on:
  schedule:
    # Twice a week: a cache that is not used for seven days is evicted.
    - cron: "47 3 * * 2,5"
  workflow_dispatch:
    inputs:
      dry-run:
        description: Post nothing; show the report in the run's summary
        type: boolean
        default: false

permissions: {}

concurrency:
  group: solverbot-analyze
  cancel-in-progress: false

jobs:
  analyze:
    runs-on: ubuntu-24.04
    timeout-minutes: 110
    permissions:
      actions: read # for upload-sarif in a private repository
      contents: read
      issues: read
      pull-requests: read
      security-events: write
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4]
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false

      - name: Install the tools
        run: |
          sudo apt-get update -qq
          sudo apt-get install -y -qq clang clang-tidy libgmp-dev ninja-build python3-venv

      - name: Restore the state
        uses: actions/cache/restore@v6
        with:
          path: ${{ runner.temp }}/solverbot-state
          key: solverbot-analyze-${{ matrix.shard }}-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: solverbot-analyze-${{ matrix.shard }}-

      - id: analyze
        uses: OWNER/solverbot@main
        with:
          command: analyze
          shard: ${{ matrix.shard }}/${{ strategy.job-total }}
          seconds: 5400
          fail-on: none
          build-dir: ${{ runner.temp }}/solverbot-build
          db: ${{ runner.temp }}/solverbot-state/state.db
          out: ${{ runner.temp }}/solverbot-out

      - name: Save the state
        if: always()
        uses: actions/cache/save@v6
        with:
          path: ${{ runner.temp }}/solverbot-state
          key: solverbot-analyze-${{ matrix.shard }}-${{ github.run_id }}-${{ github.run_attempt }}

      - if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v7
        with:
          name: solverbot-analyze-${{ matrix.shard }}
          path: ${{ runner.temp }}/solverbot-out
          overwrite: true

      - name: Upload to code scanning
        if: ${{ !cancelled() && steps.analyze.outputs.sarif != '' }}
        # A private repository may have no licence for it.
        continue-on-error: true
        uses: github/codeql-action/upload-sarif@v4
        with:
          sarif_file: ${{ steps.analyze.outputs.sarif }}

  publish:
    needs: analyze
    if: ${{ !cancelled() }}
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
          pattern: solverbot-analyze-*
          path: ${{ runner.temp }}/solverbot-shards

      - id: merge
        uses: OWNER/solverbot@main
        with:
          command: merge
          args: '"${{ runner.temp }}/solverbot-shards"'
          fail-on: none
          out: ${{ runner.temp }}/solverbot-out

      - if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v7
        with:
          name: solverbot-static-analysis
          path: ${{ runner.temp }}/solverbot-out
          overwrite: true

      - id: publish
        if: ${{ !cancelled() && steps.merge.outputs.plan != '' }}
        uses: OWNER/solverbot@main
        with:
          command: publish
          plan: ${{ steps.merge.outputs.plan }}
          dry-run: ${{ inputs.dry-run }}

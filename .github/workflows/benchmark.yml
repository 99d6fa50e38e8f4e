# Called by workflows/benchmark.yml. docs/security.md tells the three kinds of job apart.
name: Benchmark

on:
  workflow_call:
    inputs:
      dry-run: { description: Post nothing; show the report in the summary, type: boolean }
      fresh: { description: Start with a blank state, type: boolean }
      runner: { description: The label of the machines, type: string, default: ubuntu-24.04 }

jobs:
  # Builds and runs only the repository's own code.
  benchmark:
    runs-on: ${{ inputs.runner }}
    timeout-minutes: 300
    cache-mode: write
    permissions: { actions: read, contents: read }
    outputs:
      plan: ${{ steps.benchmark.outputs.plan }}
    steps:
      - uses: $/.github/actions/setup

      - id: state
        uses: $/.github/actions/restore-state
        with:
          name: benchmark
          workflow: benchmark.yml
          fresh: ${{ inputs.fresh }}
          secret: false

      - id: ccache
        uses: $/.github/actions/restore-compiler-cache
        with:
          name: benchmark

      - name: Find the last release
        id: release
        run: |
          tag=$(git describe --tags --abbrev=0 --match '*[0-9].[0-9]*' --exclude '*rc*')
          echo "tag=$tag" >> "$GITHUB_OUTPUT"

      - id: baseline
        uses: $/.github/actions/solverbot
        with:
          command: build
          rev: ${{ steps.release.outputs.tag }}
          optimised: true
          require-solver: true

      - id: build
        uses: $/.github/actions/solverbot
        with:
          command: build
          optimised: true
          require-solver: true

      - if: ${{ always() && steps.ccache.outputs.key != '' }}
        uses: $/.github/actions/save-compiler-cache
        with:
          key: ${{ steps.ccache.outputs.key }}

      # The inputs are the folder that benchmark.inputs names in the config.
      - id: benchmark
        uses: $/.github/actions/solverbot
        with:
          command: benchmark
          solver: ${{ steps.build.outputs.solver || 'auto' }}
          previous-solver: ${{ steps.baseline.outputs.solver }}
          fail-on: none

      - if: ${{ always() && steps.state.outcome == 'success' }}
        uses: $/.github/actions/save-state
        with:
          name: benchmark
          secret: false

      - if: ${{ !cancelled() && steps.benchmark.outcome != 'skipped' }}
        uses: $/.github/actions/save-results
        with:
          name: benchmark

  publish:
    needs: benchmark
    if: ${{ !cancelled() && needs.benchmark.outputs.plan != '' }}
    runs-on: ${{ inputs.runner }}
    timeout-minutes: 20
    cache-mode: none
    permissions: { contents: read, discussions: write, issues: write }
    steps:
      - uses: $/.github/actions/publish
        with:
          name: benchmark
          dry-run: ${{ inputs.dry-run }}

name: Run solverbot
description: >-
  Runs one command at the workflow's own commit, after `setup`. The state, the builds and the results have fixed places in
  the runner's temporary folder. A reusable workflow has no documented way to name the action at the repository's root.

inputs:
  command: { description: The command }
  args: { description: "Its operands, quoted as in a shell" }
  token: { description: The token for GitHub's API, default: "${{ github.token }}" }
  state-secret: { description: The value of SOLVERBOT_STATE_SECRET }
  acknowledge: { description: The flag --acknowledge }
  admitted: { description: The flag --admitted }
  all: { description: The flag --all }
  bisect: { description: The flag --bisect }
  changed-since: { description: The flag --changed-since }
  coverage: { description: The flag --coverage }
  coverage-solver: { description: The flag --coverage-solver }
  dry-run: { description: The flag --dry-run }
  fail-on: { description: The flag --fail-on }
  fuzz-db: { description: The flag --fuzz-db }
  issue: { description: The flag --issue }
  kept: { description: The flag --kept }
  optimised: { description: The flag --optimised }
  out: { description: The flag --out }
  output: { description: The flag --output }
  own: { description: The flag --own }
  plan: { description: The operand of publish }
  previous-solver: { description: The flag --previous-solver }
  pull-request: { description: The flag --pull-request }
  reference: { description: The flag --reference }
  require-sandbox: { description: The flag --require-sandbox }
  require-solver: { description: The flag --require-solver }
  reuse: { description: The flag --reuse }
  rev: { description: The flag --rev }
  same-branch: { description: The flag --same-branch }
  sanitizer: { description: The flag --sanitizer }
  seconds: { description: The flag --seconds }
  secret: { description: The flag --secret }
  shard: { description: The flag --shard }
  solver: { description: The flag --solver }
  workflow: { description: The flag --workflow }

outputs:
  artifact-id: { description: As the command sets it, value: "${{ steps.run.outputs.artifact-id }}" }
  cache-key: { description: As the command sets it, value: "${{ steps.run.outputs.cache-key }}" }
  history: { description: As the command sets it, value: "${{ steps.run.outputs.history }}" }
  packages: { description: As the command sets it, value: "${{ steps.run.outputs.packages }}" }
  plan: { description: As the command sets it, value: "${{ steps.run.outputs.plan }}" }
  run-id: { description: As the command sets it, value: "${{ steps.run.outputs.run-id }}" }
  sarif: { description: As the command sets it, value: "${{ steps.run.outputs.sarif }}" }
  solver: { description: As the command sets it, value: "${{ steps.run.outputs.solver }}" }
  status: { description: As the command sets it, value: "${{ steps.run.outputs.status }}" }
  submodules: { description: As the command sets it, value: "${{ steps.run.outputs.submodules }}" }
  tests-folder: { description: As the command sets it, value: "${{ steps.run.outputs.tests-folder }}" }
  tests-repository: { description: As the command sets it, value: "${{ steps.run.outputs.tests-repository }}" }
  writes: { description: As the command sets it, value: "${{ steps.run.outputs.writes }}" }

runs:
  using: composite
  steps:
    - name: Run solverbot
      id: run
      shell: bash
      env:
        SOLVERBOT_INPUTS: ${{ toJSON(inputs) }}
        SOLVERBOT_STATE_SECRET: ${{ inputs.state-secret }}
        SOLVERBOT_IS_CALLED: "true"
      run: node "$GITHUB_ACTION_PATH/../../../dist/action.js"

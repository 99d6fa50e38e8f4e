name: solverbot
description: Triage the issue backlog of an SMT solver, with evidence for every claim
branding:
  icon: check-circle
  color: blue

inputs:
  command:
    description: "The command to run: backlog, respond, publish, build, sanitize, analyze, verify, merge, restore, or any other of the command line"
    default: backlog
  args:
    description: More arguments for the command, quoted as in a shell. Nothing in them is expanded.
  token:
    description: The token for GitHub's API. Only `publish` needs one that can write.
    default: ${{ github.token }}
  plan:
    description: "For `publish`: the path of plan.json"
  dry-run:
    description: If true, `publish` says what it would write and writes nothing. No other command ever writes.
    default: "false"
  repo:
    description: "The repository as OWNER/NAME. Default: the workflow's own."
  fixture:
    description: A fixture folder to read issues from, instead of GitHub
  source:
    description: "The solver's git repository. Default: the workspace, if one is checked out."
  event:
    description: "For `respond`: the file with the event's payload. Default: the workflow's own event."
  acknowledge:
    description: "For `respond`: if true, only decide whether the event is to be answered, and plan the reaction"
  admitted:
    description: "For `respond`: if true, an earlier job has held the event against the daily cap"
  require-sandbox:
    description: If true, a job without a working sandbox runs no input, and exits 3
  require-solver:
    description: "For `build`, `backlog` and `verify`: if true, exit 3 if the build gives no solver, or if reproducers cannot be run for want of one"
  kept:
    description: "The folder of the last builds: `build` copies its solver there, and `respond` runs it from there"
  rev:
    description: "The revision whose files and history are read. Default: HEAD."
  batch:
    description: "How many issues to examine. Default: 100."
  all:
    description: If true, examine every open issue
  issue:
    description: "The number of one issue to take alone. For `publish`: the only issue that the plan may write on."
  solver:
    description: The solver's command line, the word `embedded`, or `auto` to look in the build folders and on PATH
  previous-solver:
    description: An earlier build, to tell a fixed bug from one that never showed
  bisect:
    description: If true, build old revisions to name the commit that fixed or caused each bug
  good:
    description: "For `bisect`: a revision without the bug. Default: looked for."
  bad:
    description: "For `bisect`: a revision with the bug. Default: the newest, or where the issue saw it."
  workflow:
    description: "For `restore`: the file name of the workflow that bisects. Default: the one that is running."
  coverage:
    description: "For `build`: if true, build with edge counters"
  coverage-solver:
    description: What `build` made with `coverage`, to guide the fuzzer, and to find the faulty code by what a failing run executes
  timeout:
    description: The time limit of one run, in seconds
  seconds:
    description: The time budget of the whole job, in seconds
  jobs:
    description: "How many processes to run at once. Default: one a core, as far as the memory goes."
  sanitizer:
    description: "asan, ubsan, msan, or both for asan with ubsan. Default: asan."
  build-dir:
    description: The folder that holds a folder for each kind of build
  checks:
    description: "For `verify`: the checks to run, with commas between. Default: sanitize,analyze, and reproducers on a pull request."
  fuzz-db:
    description: "For `verify`: the fuzzer's state file, whose findings and corpus a pull request is tested against"
  shard:
    description: The part of the work to do, as I/N
  changed-since:
    description: Narrow a check to what changed since the branch left this revision
  fail-on:
    description: "The findings that fail the step: a severity, new or none. Default: low."
  pull-request:
    description: "For `verify` and `publish`: the pull request whose one comment is kept up to date"
  reference:
    description: "For `fuzz`: another solver to compare answers with, or `auto` to look for one"
  profile:
    description: "z3, cvc5 or generic. Default: detected."
  config:
    description: "The settings file. Default: .github/solverbot.yml in the source."
  out:
    description: "The folder for result.json, report.md and plan.json. Default: .solverbot/COMMAND."
  db:
    description: "The SQLite state file. Default: .solverbot/state.db, and for `publish` none."
  debug:
    description: "If true, log each request and step. Default: on when the run has debug logging."

outputs:
  exit-code:
    description: 0 done, 1 findings, 2 wrong usage or configuration, 3 the job could not be done
    value: ${{ steps.solverbot.outputs.exit-code }}
  status:
    description: "Of `backlog`: report or noop. Of `respond`: answer or noop. Of a check: clean, findings, partial, timeout or error. Of `restore`: cache, artifact or noop."
    value: ${{ steps.solverbot.outputs.status }}
  result:
    description: The path of the job's result.json
    value: ${{ steps.solverbot.outputs.result }}
  report:
    description: The path of the job's report.md
    value: ${{ steps.solverbot.outputs.report }}
  plan:
    description: The path of the job's plan.json
    value: ${{ steps.solverbot.outputs.plan }}
  writes:
    description: How many writes the plan holds
    value: ${{ steps.solverbot.outputs.writes }}
  findings:
    description: How many findings of a check are open
    value: ${{ steps.solverbot.outputs.findings }}
  sarif:
    description: The path of a check's SARIF file; empty if the check failed
    value: ${{ steps.solverbot.outputs.sarif }}
  solver:
    description: "Of `build`: the path of the solver; empty if there is none to build"
    value: ${{ steps.solverbot.outputs.solver }}
  history:
    description: "Of `merge` and `restore`: the path of history.json; empty if there is none"
    value: ${{ steps.solverbot.outputs.history }}
  posted:
    description: "Of `publish`: how many writes were made"
    value: ${{ steps.solverbot.outputs.posted }}
  report-url:
    description: "Of `publish`: the address of the current report"
    value: ${{ steps.solverbot.outputs.report-url }}

runs:
  using: composite
  steps:
    - uses: actions/setup-node@v7
      with:
        node-version: 24
        package-manager-cache: false

    # This step sees no token. `publish`, and a `merge` with no state, may be in a job that can write.
    - name: Install solverbot
      shell: bash
      env:
        COMMAND: ${{ inputs.command }}
        HAS_DB: ${{ inputs.db != '' || contains(inputs.args, '--db') }}
      run: |
        case "${COMMAND,,} $HAS_DB" in
          *publish*false) sqlite=none ;;
          *publish*true | *merge*false) sqlite=compile ;;
          *) sqlite=download ;;
        esac
        bash "$GITHUB_ACTION_PATH/runtime/install-action.sh" "$sqlite"

    - name: Run solverbot
      id: solverbot
      shell: bash
      env:
        SOLVERBOT_INPUTS: ${{ toJSON(inputs) }}
        SOLVERBOT_JOB_STATUS: ${{ job.status }}
        SOLVERBOT_HOME: ${{ github.action_path }}
      run: node "$SOLVERBOT_HOME/dist/action.js"

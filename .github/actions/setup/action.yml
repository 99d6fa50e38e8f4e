name: Set up a job
description: Checks out the calling repository, and installs solverbot and the tools

inputs:
  checkout:
    description: "history, files, config (only .github) or none. With history, the tools are installed too."
    default: history
  seeds:
    description: If true, also check out the repository that holds the solver's regression inputs, if it has one
  sqlite:
    description: download, or none in a job that can write
    default: download

runs:
  using: composite
  steps:
    - name: Check out
      if: ${{ inputs.checkout != 'none' }}
      uses: actions/checkout@v7
      with:
        fetch-depth: ${{ inputs.checkout == 'history' && '0' || '1' }}
        sparse-checkout: ${{ inputs.checkout == 'config' && '.github' || '' }}
        persist-credentials: false

    - uses: actions/setup-node@v7
      with:
        node-version: 24
        package-manager-cache: false

    - name: Install solverbot
      shell: bash
      env:
        SQLITE: ${{ inputs.sqlite }}
      run: bash "$GITHUB_ACTION_PATH/../../../runtime/install-action.sh" "$SQLITE"

    - id: needs
      if: ${{ inputs.checkout == 'history' }}
      uses: $/.github/actions/solverbot
      with:
        command: needs

    - name: Check out the submodules
      if: ${{ steps.needs.outputs.submodules == 'true' }}
      uses: actions/checkout@v7
      with:
        fetch-depth: 0
        submodules: recursive
        persist-credentials: false

    - name: Check out the regression inputs
      if: ${{ inputs.seeds == 'true' && steps.needs.outputs.tests-repository != '' }}
      uses: actions/checkout@v7
      with:
        repository: ${{ steps.needs.outputs.tests-repository }}
        path: ${{ steps.needs.outputs.tests-folder }}
        persist-credentials: false

    # Ubuntu's z3 and cvc5 give second opinions on answers.
    - name: Install the tools
      if: ${{ inputs.checkout == 'history' }}
      shell: bash
      env:
        PACKAGES: ${{ steps.needs.outputs.packages }}
      run: |
        read -ra packages <<< "$PACKAGES"
        sudo apt-get -o Acquire::Retries=3 update -qq
        sudo apt-get -o Acquire::Retries=3 install -y -qq autoconf automake bubblewrap ccache clang clang-tidy cmake cvc5 \
          libclang-rt-dev libgmp-dev libtool llvm meson ninja-build pkg-config python3-venv z3 "${packages[@]}"
        # Ubuntu keeps bubblewrap from making namespaces until this is off. Other systems lack the setting.
        sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0 || true
        printf 'CCACHE_DIR=%s\nCCACHE_MAXSIZE=3G\n' "$RUNNER_TEMP/solverbot-ccache" >> "$GITHUB_ENV"

name: plumbdoc
description: Check the links, navigation, redirects and examples of your docs, and mark each finding on its line.
branding:
  icon: check-circle
  color: green

inputs:
  paths:
    description: The sites, folders or files to check, one on each line. By default, every site in the repository.
    default: .
  since:
    description: Report only what is new since this git revision. The checkout needs fetch-depth 0.
    default: ""
  args:
    description: More flags for plumbdoc check, separated by spaces.
    default: ""

runs:
  using: composite
  steps:
    - id: node
      shell: bash
      run: |
        node -e 'process.exit(parseInt(process.versions.node) >= 20 ? 0 : 1)' || echo missing=true >> "$GITHUB_OUTPUT"
    - if: steps.node.outputs.missing
      uses: actions/setup-node@v4
      with:
        node-version: 22
    # It installs its dependencies into its own folder, so the repository needs no package.json.
    - id: check
      shell: bash
      env:
        INPUT_PATHS: ${{ inputs.paths }}
        INPUT_SINCE: ${{ inputs.since }}
        INPUT_ARGS: ${{ inputs.args }}
      run: |
        read -r -d '' -a args <<< "--format github $INPUT_ARGS" || true
        if [ -n "$INPUT_SINCE" ]; then args+=(--since "$INPUT_SINCE"); fi
        args+=(--)
        while IFS= read -r path; do
          if [ -n "$path" ]; then args+=("$path"); fi
        done <<< "$INPUT_PATHS"
        node "$GITHUB_ACTION_PATH/scripts/plumbdoc.mjs" check "${args[@]}"

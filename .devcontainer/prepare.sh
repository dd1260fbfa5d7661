#!/usr/bin/env bash
# Makes a container ready for the course. Codespaces runs this in a prebuild; running it again is harmless.
set -euo pipefail
cd "$(dirname "$0")/.."

# A JupyterLab older than 4.5 is upgraded. Jupyter Notebook serves as it is.
has_jupyter() {
  if ! command -v jupyter-lab >/dev/null; then
    command -v jupyter-notebook >/dev/null
    return
  fi
  printf '4.5\n%s\n' "$(jupyter-lab --version)" | sort --version-sort --check=quiet
}

if ! has_jupyter; then
  sudo apt-get update -qq
  sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends python3-venv
  sudo python3 -m venv /opt/jupyterlab
  sudo /opt/jupyterlab/bin/pip install --quiet 'jupyterlab>=4.5,<5'
  sudo ln -sf /opt/jupyterlab/bin/jupyter /opt/jupyterlab/bin/jupyter-lab /usr/local/bin/
fi

# This also precompiles the kernel, into the user's ~/.cache, which a prebuild keeps.
dotnet run --project src/UqNotebooks.Course -- setup

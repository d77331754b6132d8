#!/usr/bin/env bash
# Installs a wheel or a git URL in a clean environment, and uses it outside the checkout.
set -euo pipefail
python=$1 package=$2
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT

"$python" -m venv "$folder/venv"
"$folder/venv/bin/pip" install --quiet --disable-pip-version-check "$package"
export PATH="$folder/venv/bin:$PATH"
cd "$folder"

wacc compute ilr-2016 | grep 'Pre-tax WACC  *6.86%'
wacc check comreg-2020-update --strict >/dev/null
wacc benchmark --compare ilr-2016 >/dev/null
for template in plain ec-notice acm; do
    wacc init "$template.yaml" --template "$template"
done
for output in model.xlsx report.html report.docx; do
    wacc export mca-2012 --output "$output"
    test -s "$output"
done
printf 'date,yield\n2024-01-15,4.0\n2024-01-16,4.4\n' >yields.csv
wacc estimate average yields.csv --plot yields.png | grep '4\.2'
python -c 'import importlib.resources as r; assert (r.files("wacc_cli") / "py.typed").is_file()'
echo "The installed package works."

"""Options that the commands for challenging a decision share."""

from typing import Annotated

import typer

AssetBaseOption = Annotated[
    str | None,
    typer.Option(
        "--asset-base",
        metavar="AMOUNT",
        help="Add what each effect is worth a year on this asset base: 2.5bn, €800m.",
    ),
]

from pathlib import Path
from typing import Annotated

import typer

from wacc_cli.api.templates import DEFAULT_FILE, DEFAULT_TEMPLATE, init, template_files, templates
from wacc_cli.cli import options
from wacc_cli.cli.printing import emit, print_written
from wacc_cli.findings import listing


def command(
    file: Annotated[
        Path | None,
        typer.Argument(metavar="FILE", help=f"The file to write. Default: {DEFAULT_FILE}."),
    ] = None,
    template: Annotated[
        str | None,
        typer.Option(
            metavar="NAME",
            help=f"One of {listing(template_files(), 'or')}. Default: {DEFAULT_TEMPLATE}.",
            autocompletion=lambda: list(template_files()),
        ),
    ] = None,
    list_templates: Annotated[
        bool, typer.Option("--list", help="Describe the templates, and write nothing.")
    ] = False,
) -> None:
    """Write a commented decision file to fill in.

    It never overwrites a file. `wacc check` lists the blanks that are left.

    \b
    Examples:
      wacc init my-decision.yaml
      wacc init --list
      wacc init my-decision.yaml --template plain
    """
    if not list_templates:
        chosen = DEFAULT_TEMPLATE if template is None else template
        print_written(init(file or DEFAULT_FILE, chosen))
        print("Fill in its blanks; `wacc check` on the file lists those that are left.")
    elif file is None and template is None:
        emit(templates(), options.Format.table)
    else:
        raise typer.BadParameter("--list writes nothing; leave out FILE and --template")

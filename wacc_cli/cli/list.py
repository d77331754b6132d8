from wacc_cli.api.decision import bundled_decisions
from wacc_cli.cli import options
from wacc_cli.cli.printing import emit


def command(
    format: options.FormatOption = options.Format.table, output: options.OutputOption = None
) -> None:
    """Name the bundled decisions.

    \b
    Examples:
      wacc list
      wacc list --format json
    """
    emit(bundled_decisions(), format, output)

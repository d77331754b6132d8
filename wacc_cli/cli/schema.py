import json

from wacc_cli.decision.schema import decision_schema


def command() -> None:
    """Print a JSON Schema of the decision file, for editors.

    \b
    Example:
      wacc schema > wacc.schema.json
    """
    print(json.dumps(decision_schema(), indent=2))

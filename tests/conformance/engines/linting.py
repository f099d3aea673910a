"""Galaxy's XSD and linters."""

from pathlib import Path

from galaxy.tool_util.lint import get_lint_context_for_tool_source
from galaxy.tool_util.parser import get_tool_source

# These two would go online.
SKIPPED = ["BioToolsValid", "EDAMTermsValid"]


def lint(wrapper: Path) -> tuple[dict[str, str], dict[str, str]]:
    """The errors and the warnings, each by the name of its linter."""
    context = get_lint_context_for_tool_source(get_tool_source(str(wrapper)), skip_types=SKIPPED)
    return tuple(
        {found.linter: found.message for found in level} for level in (context.error_messages, context.warn_messages)
    )

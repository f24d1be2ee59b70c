"""The factor selector, for a person at a notebook. A batch run never builds it."""

from reservekit.notebook.worksheet import Worksheet


def factor_selector(study: Worksheet) -> None:
    """Show the link ratios as buttons, with the reserve that follows from each choice."""
    from IPython import get_ipython
    from IPython.display import display

    kernel = getattr(get_ipython(), "kernel", None)
    # JupyterLab offers the kernel a keyboard. papermill and nbconvert do not.
    if kernel and kernel.get_parent().get("content", {}).get("allow_stdin"):
        from reservekit.notebook.selector_panel import Panel
        from reservekit.notebook.trial import Trial

        display(Panel(Trial(study.client, study.segment), study.money).widget)

"""The report, as a notebook shows it."""

import html


class Report(str):
    """The text of report.html. In a notebook it shows as the page."""

    def __repr__(self) -> str:
        return f"<groupdyn report of {len(self):,} characters>"

    def _repr_html_(self) -> str:
        # A frame keeps the page's styles and scripts apart from the notebook's.
        # Without the base, a link to a section would load the notebook itself into the frame.
        page = self.replace("<head>", '<head><base href="about:srcdoc">', 1)
        return (
            '<iframe title="groupdyn report" sandbox="allow-scripts allow-downloads allow-modals"'
            f' style="width: 100%; height: 720px; border: 0" srcdoc="{html.escape(page)}"></iframe>'
        )

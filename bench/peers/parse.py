"""Parses files with docutils: no transforms, no highlighting, no output."""
import io
import sys
from pathlib import Path

from docutils import frontend, utils
from docutils.parsers import rst

settings = frontend.get_default_settings(rst.Parser)
settings.report_level = settings.halt_level = 5
settings.warning_stream = io.StringIO()
settings.syntax_highlight = "none"
settings.file_insertion_enabled = False
parser = rst.Parser()

for name in sys.argv[1:]:
    text = Path(name).read_text("utf-8-sig", "replace")
    parser.parse(text, utils.new_document(name, settings))

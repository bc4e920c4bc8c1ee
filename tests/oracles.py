"""An independent validator, to which the tests hold our own."""

import re
import subprocess

from support import program


def jing_errors(schema, source, folder):
    """Return the line and the message of each error that Jing finds in *source*, which must have no DOCTYPE."""
    assert "<!DOCTYPE" not in source
    path = folder / "for-jing.xml"
    # Debian's Jing would follow an XInclude, so its namespace is changed.
    path.write_bytes(source.replace("/2001/XInclude", "/2001/NoInclude").encode())
    run = subprocess.run([program("jing"), schema, path], capture_output=True, encoding="utf-8", check=False)
    errors = [(int(line), message) for line, message in re.findall(r"for-jing\.xml:(\d+):\d+: error: (.*)", run.stdout)]
    assert bool(errors) == bool(run.returncode), run.stdout + run.stderr
    return errors

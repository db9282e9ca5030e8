import json
import sys
from types import SimpleNamespace

import pytest

from vaxlab_widgets.app.cli import main


@pytest.fixture
def command(monkeypatch, capsys):
    """Run `vaxlab` with these arguments, in this process."""

    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["vaxlab", *map(str, arguments)])
        with pytest.raises(SystemExit) as stopped:
            main()
        out, err = capsys.readouterr()
        data = json.loads(out) if "--json" in arguments and not stopped.value.code else None
        return SimpleNamespace(status=stopped.value.code, out=out, err=err, json=data)

    return run

"""What a visitor sends as an upload is the file itself, and never a path on the server."""

from tests.support import act, text_of, within
from tests.toy import TOY
from vaxlab_widgets import Lesson
from vaxlab_widgets.elements import Html


def test_an_upload_cannot_name_a_file_on_the_server(tmp_path):
    private = tmp_path / "gradebook.csv"
    private.write_text("strategy,cost,effect\nAyla,1,1\nBaran,9,2", encoding="utf-8")
    widget = Lesson(TOY).own_table("strategy,cost,effect\nA,0,0\nB,100,1", threshold=90)
    form = next(each for each in within(widget, Html) if "upload" in each.actions)
    form._handle_custom_msg({"action": "upload", "value": {"name": "a.csv", "size": 9, "contents": str(private)}}, [])
    assert "Baran" not in text_of(widget)
    act(widget, "upload", {"name": "mine.csv", "size": 9, "contents": private.read_bytes()})
    assert "Baran" in text_of(widget)

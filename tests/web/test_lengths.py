"""The route that reads a length for the plan editor."""

import pytest

from tests import lengths


@pytest.mark.parametrize(("typed", "feet"), lengths.READ.items())
def test_a_length_comes_back_in_feet(client, typed, feet):
    assert client.post("/plan/length", data={"typed": typed}).json == {"feet": feet}


@pytest.mark.parametrize(("typed", "words"), [*lengths.REFUSED.items(), (" ", "Type a length"), ("9" * 999, "...")])
def test_anything_else_gets_a_message_and_no_figure(client, typed, words):
    answer = client.post("/plan/length", data={"typed": typed}).json
    assert list(answer) == ["error"] and words in answer["error"]

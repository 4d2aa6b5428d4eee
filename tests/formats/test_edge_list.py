"""Columns of an edge list that must not pass for ends."""

import pytest

import cliquewidth as cw


@pytest.mark.parametrize("text", ["target,weight\na,1\nb,2\n", "Weight,u,v\n5,a,b\n7,b,c\n"])
def test_a_column_of_weights_is_never_taken_for_ends(tmp_path, text):
    (path := tmp_path / "a.csv").write_text(text)
    with pytest.raises(cw.InputError, match="line 1: a weight is no end of an edge"):
        cw.read(path)

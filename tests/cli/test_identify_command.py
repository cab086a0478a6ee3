import json

from support.commands import assert_refused, halfangle

ANGLES, XYZW = "0.00352357 -0.0991321 1.77208", "-0.0372638,-0.0326999,0.773564,0.631776"


def test_it_takes_a_leading_minus_and_needs_no_graphics():
    result = halfangle("identify", XYZW, "--json", ANGLES, PYTHONPROFILEIMPORTTIME="1")
    [match] = json.loads(result.stdout)["matches"]
    assert "B is intrinsic XYZ rad" in match["description"] and match["error_degrees"] < 1e-3
    assert "halfangle.conventions" in result.stderr
    assert not [name for name in ("OpenGL", "imgui", "halfangle.lessons") if name in result.stderr]


def test_it_answers_in_sentences():
    printed = halfangle("identify", f"extrinsic XYZ {ANGLES}", XYZW).stdout
    assert "1. A is intrinsic XYZ rad" in printed and "Believing the label is 8.8° off." in printed


def test_no_match_is_no_failure():
    result = halfangle("identify", "12.345 67.891 -23.456", XYZW, "--json")
    assert (result.returncode, json.loads(result.stdout)["matches"]) == (0, [])


def test_bad_input_is_refused():
    assert_refused(halfangle("identify", ANGLES), 2, "pairs")
    assert_refused(halfangle("identify", ANGLES, "nothing"), 2, "B: ")
    assert_refused(halfangle("identify", ANGLES, XYZW, "--jsn"), 2, "--jsn")

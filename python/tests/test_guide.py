import re
from pathlib import Path


def test_the_guides_code_runs() -> None:
    guide = (Path(__file__).parents[2] / "docs/guides/python.md").read_text(encoding="utf-8")
    blocks = re.findall(r"(?ms)^```python\n(.*?)^```$", guide)
    assert blocks
    for block in blocks:
        exec(block, {})  # noqa: S102

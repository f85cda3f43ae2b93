"""LaTeX formulas as Word's OMML, as MathML or as Typst, all in one run of pandoc."""

import io
import json
import re
import subprocess
import zipfile
from collections.abc import Iterable

import pypandoc

# A formula's LaTeX, and whether it is displayed.
Key = tuple[str, bool]

_FOUND = {
    "docx": r"<m:oMath>.*?</m:oMath>",
    "html": r"<math .*?</math>",
    "typst": r"(?<!\\)\$.*?(?<!\\)\$",
}


def convert(formulas: Iterable[Key], target: str) -> dict[Key, str]:
    """Each formula in the target's notation. One that pandoc cannot read is a fault in its lab."""
    keys = list(dict.fromkeys(formulas))
    if not keys:
        return {}
    document = {"pandoc-api-version": [1, 23], "meta": {}, "blocks": list(map(_paragraph, keys))}
    # Bytes through pipes: neither the locale nor the name of any folder can matter.
    done = subprocess.run(
        [
            pypandoc.get_pandoc_path(),
            *("--from=json", f"--to={target}", "--output=-"),
            *("--mathml", "--wrap=none", "--fail-if-warnings"),
        ],
        input=json.dumps(document).encode("ascii"),
        capture_output=True,
        check=False,
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    )
    if done.returncode:
        raise RuntimeError(f"pandoc failed: {done.stderr.decode('utf-8', 'replace')}")
    output = done.stdout
    if target == "docx":
        with zipfile.ZipFile(io.BytesIO(output)) as archive:
            output = archive.read("word/document.xml")
    found = re.findall(_FOUND[target], output.decode("utf-8"), re.DOTALL)
    return dict(zip(keys, found, strict=True))


def _paragraph(key: Key) -> dict[str, object]:
    latex, displayed = key
    # As an operator, a decimal comma would get a space after it.
    latex = re.sub(r"\d+\{,\}\d+", lambda match: rf"\text{{{match[0].replace('{,}', ',')}}}", latex)
    kind = {"t": "DisplayMath" if displayed else "InlineMath"}
    return {"t": "Para", "c": [{"t": "Math", "c": [kind, latex]}]}

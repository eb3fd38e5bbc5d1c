"""Give each page its formulas in MathML, which typeset.js shows until MathJax has set them.

MathJax sets only what nears the window, but a screen reader or a search in the page may be anywhere.
A formula that gets no stand-in here is set as soon as the page has opened.
"""

import re
from html import unescape
from typing import Any
from xml.etree import ElementTree

from latex2mathml.converter import convert
from sphinx.application import Sphinx

from .assets import data_script

_DEFINITION = re.compile(r"\\((re)?new(command|environment)|def|let|DeclareMathOperator)\b")
_ROW_SPACING = re.compile(r"(?<=\\\\)\[[^]]*\]")
# latex2mathml would take a bracket that opens an environment's first row for an option.
_OPENING_BRACKET = re.compile(r"(\\begin\{\w+\}\s*)(?=\[(?![tbc]\]))")
_FORMULA = re.compile(
    r'class="(?:[^"]* )?math[ "][^>]*>\s*(?:<span class="eqno">.*?</span>)?([^<]*)', re.DOTALL
)


def stand_in(delimited: str) -> str | None:
    r"""The MathML for \(...\) or \[...\], or None if latex2mathml does not understand all of it."""
    tex = _ROW_SPACING.sub("", delimited[2:-2]).replace("{aligned}", "{align*}")
    tex = _OPENING_BRACKET.sub(r"\1{}", tex)
    try:
        mathml = convert(tex, display="block" if delimited.startswith(r"\[") else "inline")
        # It passes on as text a command that it does not know, and leaves a stray & or < unescaped.
        understood = "\\" not in "".join(ElementTree.fromstring(mathml).itertext())
    except Exception:  # Its errors have no common base. MathJax will judge the formula.
        return None
    return re.sub(r' xmlns="[^"]*"| display="inline"', "", mathml) if understood else None


def _add_stand_ins(app: Sphinx, page: str, template: str, context: dict[str, Any], tree: Any) -> None:
    formulas = sorted({unescape(text).strip() for text in _FORMULA.findall(context.get("body", ""))})
    if not formulas or any(map(_DEFINITION.search, formulas)):
        return
    macros = set((app.config.mathjax3_config or {}).get("tex", {}).get("macros", {}))
    plain = (formula for formula in formulas if macros.isdisjoint(re.findall(r"\\([a-zA-Z]+)", formula)))
    found = {formula: mathml for formula in plain if (mathml := stand_in(formula))}
    app.add_js_file(None, body=re.sub(r"<(?=!|/?script)", r"\\x3c", data_script("rotbookStandIns", found)))


def setup(app: Sphinx) -> None:
    app.connect("html-page-context", _add_stand_ins)

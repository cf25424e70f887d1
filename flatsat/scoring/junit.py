"""A summary as JUnit XML, for users' own CI."""

from typing import Any
from xml.etree import ElementTree

from flatsat.text import printable
from flatsat.wording import requirement_rows


def junit(summary: dict[str, Any]) -> str:
    """One test for the flight reaching its end, and one for each requirement."""
    name, rows = printable(summary["name"]), requirement_rows(summary)
    suite = ElementTree.Element("testsuite", name=name, tests=str(1 + len(rows)), time=f"{summary['loop_s']:.3f}")
    flown = ElementTree.SubElement(suite, "testcase", classname=name, name="reaches its end")
    if "error" in summary:
        ElementTree.SubElement(flown, "error", message=printable(summary["error"]))
    for metric, window, limit, measured, result in rows:
        case = ElementTree.SubElement(suite, "testcase", classname=name, name=f"{metric} {limit}, {window}")
        if result == "FAIL":
            ElementTree.SubElement(case, "failure", message=f"measured {measured}")
    suite.set("failures", str(len(suite.findall("*/failure"))))
    suite.set("errors", str(len(suite.findall("*/error"))))
    suites = ElementTree.Element("testsuites")
    suites.append(suite)
    ElementTree.indent(suites)
    return '<?xml version="1.0" encoding="utf-8"?>\n' + ElementTree.tostring(suites, encoding="unicode") + "\n"

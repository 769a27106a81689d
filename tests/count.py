"""Sums up JUnit files. The first argument is 1 if anything failed, even outside the tests."""

import sys
from xml.etree import ElementTree

cases = [case for path in sys.argv[2:] for case in ElementTree.parse(path).iter("testcase")]
failed = sum(case.find("failure") is not None or case.find("error") is not None for case in cases)
skipped = sum(case.find("skipped") is not None for case in cases)
print(f"{len(cases) - failed - skipped} passed, {max(failed, int(sys.argv[1]))} failed"
      + (f", {skipped} skipped" if skipped else ""))

"""What oneleaf runs. The job arrives as one line of JSON on standard input."""

import os
import sys

if sys.version_info < (3, 9):  # noqa: UP036
    sys.exit("oneleaf needs Python 3.9 or later, and this is " + sys.version.split()[0])

# This folder is on the path only while the package is imported, so no name in it can hide one of the project's.
here = os.path.dirname(os.path.realpath(__file__))
others = [folder for folder in sys.path if os.path.realpath(folder) != here]
sys.path[:] = [here, *others]
from oneleaf_runtime import main  # noqa: E402

sys.path[:] = others
main.main()

"""Python imports this as sitecustomize, in the driver and in every worker."""

import os
import site
import sys
from importlib.machinery import PathFinder
from importlib.util import module_from_spec

here = os.path.dirname(os.path.abspath(__file__))

# A folder on PYTHONPATH does not have its .pth files read.
site.addsitedir(os.path.join(os.path.dirname(here), "packages"))

# The pod's PYTHONPATH has taken the place of the image's, and this module that of the image's sitecustomize.
with open(os.path.join(here, "image-path")) as image_path:
    after = sys.path.index(here) + 1
    sys.path[after:after] = filter(None, image_path.read().split(os.pathsep))
hidden = PathFinder.find_spec("sitecustomize", [folder for folder in sys.path if folder != here])
if hidden:
    hidden.loader.exec_module(module_from_spec(hidden))

"""`segsim run --python` starts this folder, with the script and then each --library."""

import os
import sys

if __name__ == "__main__":
    sys.path[0] = os.path.dirname(os.path.abspath(sys.path[0]))
    from segsim import _script

    _script.run(sys.argv[1], sys.argv[2:])

"""Raw memory and C API calls. Each ``.pxi`` file here is C, and its ``.py`` file the plain twin."""

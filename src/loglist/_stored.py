"""The functions that pickles name. They are found here in both builds, and in every release."""

from loglist._core import new_forest, new_list, restore_handle

__all__ = ["new_forest", "new_list", "restore_handle"]

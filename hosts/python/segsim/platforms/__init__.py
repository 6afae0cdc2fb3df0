"""The boards' modules. _imports.py gives the names that each goes by."""

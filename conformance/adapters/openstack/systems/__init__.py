"""One module or package for each system; `catalogue` says what it holds."""

"""The trusted base: the only code whose mistakes could make a verdict wrong."""

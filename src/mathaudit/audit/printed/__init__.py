"""Holding claims against the paper's source, as audited or as revised."""

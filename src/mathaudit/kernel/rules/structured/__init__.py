"""The rules for goals that have a theory."""

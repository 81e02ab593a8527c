"""Mutation: can each check fail? Run it as `python -m mathaudit.audit.mutation`."""

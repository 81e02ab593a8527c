"""The algebra behind AnyDimension. All of it is trusted; docs/methods.md says why it is sound."""

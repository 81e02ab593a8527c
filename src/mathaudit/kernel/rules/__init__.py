"""The rules of proof. Each reduces a goal to premises, whatever hint it is given."""

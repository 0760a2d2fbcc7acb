"""Runs any machine: it makes each call on the container and the model, from a seed or from Hypothesis."""

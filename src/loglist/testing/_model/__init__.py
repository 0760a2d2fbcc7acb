"""The reference models: what each call means, written simply and with none of loglist's code."""

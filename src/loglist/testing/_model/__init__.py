"""The reference models: what each call means, written for plainness and with none of loglist's code."""

"""What runs a machine, whatever its rules: the calls on both sides, and the two drivers."""

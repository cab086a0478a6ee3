"""What the user has set up: parameters, timeline and history."""

"""From orders, in whichever shape, to scenarios or a history."""

"""What lies around the sites on a map, and which sites lie too far off for it."""

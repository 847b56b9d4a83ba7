"""The road table of a request with `travel.roads`. `service.roads` fetches it."""

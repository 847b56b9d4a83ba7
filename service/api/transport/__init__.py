"""What happens to every call on its way in and out, whatever its route."""

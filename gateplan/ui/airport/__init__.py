"""The parts of the Airport page."""

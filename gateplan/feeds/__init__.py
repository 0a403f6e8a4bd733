"""The formats in which an airport's systems send news. Each is read into plain items."""

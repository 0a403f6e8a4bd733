"""The Start and Data pages: importing files, and editing the tables."""

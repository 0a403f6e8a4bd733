"""The parts of the Compare page. Only "Put in force" here ever changes the live plan."""

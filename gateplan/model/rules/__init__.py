"""An airport's house rules: what they hold, whom they reach, and how they read as sentences."""

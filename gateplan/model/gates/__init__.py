"""Gates: stays and tows, the rules, the scores, delays and the stress test."""

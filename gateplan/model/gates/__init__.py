"""Gates: stays and tows, rules, scores, delays and the stress test. It imports only the model."""

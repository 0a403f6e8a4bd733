"""Check-in demand, the rules of a counter plan, and its scores. It imports only the model."""

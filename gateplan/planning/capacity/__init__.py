"""Questions of capacity: what if the airport or its traffic changed, and what would it take?"""

"""Check-in desks sized from passengers' queues. It imports only the model, and NumPy.

`pools` reads the scenario, `waiting` follows a queue through time, `sizing` and `trimming` choose
the desks, `table` writes them as check-ins, and `forecast` says how passengers then fare.
"""

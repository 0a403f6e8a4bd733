"""Readers for the files planners have, and writers of the clean tables. Imports only the model.

A file passes through `formats` (bytes to sheets), `headers` (what each column means), `parsing`
(sheets to rows, of the values that `cells` reads), `schedule` (flight lists to turns) and
`readers` (all tables to a scenario).
"""

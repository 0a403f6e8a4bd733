"""Stands for aircraft, with tows between them. On screen and in the store they are `gates`."""

"""Stands planned together with the resources that their legs need, such as gates and belts."""

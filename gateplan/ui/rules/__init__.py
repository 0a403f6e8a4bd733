"""The Rules page: the list of house rules, and the form that builds one."""

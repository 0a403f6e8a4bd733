"""The list of house rules, and the form that builds one."""

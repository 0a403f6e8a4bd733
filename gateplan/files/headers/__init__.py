"""What each column of a sheet means, from its header and its cells. May import `parsing.values`,
`parsing.dates` and `formats`."""

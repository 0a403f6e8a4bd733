"""What each column means, from its header and its cells. May import `cells` and `formats`."""

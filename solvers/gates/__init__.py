"""Methods that give each turn a stand."""

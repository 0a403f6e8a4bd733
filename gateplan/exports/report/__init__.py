"""The printed report: one HTML file with no scripts, whose charts are SVG drawn to the paper."""

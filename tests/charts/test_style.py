from gateplan.charts.style import whole_ticks


def test_only_a_short_range_of_counts_is_marked_in_ones():
    assert whole_ticks([18, None, 19.0])["dtick"] == 1
    assert whole_ticks([18, 18.5]) == whole_ticks([0, 500]) == whole_ticks([]) == {}

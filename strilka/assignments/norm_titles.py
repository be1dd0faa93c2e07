"""What each norm is called on the form. The figures and their limits are the engines' own."""

from railbase.text import Text, Wording

_ = Wording("strilka.assignments")

GROUPS: dict[str, Text] = {"station": _("The station"), "line": _("The line"), "operation": _("The simulator")}

# A norm's name ends in its unit.
UNITS: dict[str, Text] = {
    "_m": _("m"),
    "_min": _("min"),
    "_s": _("s"),
    "_kmh": _("km/h"),
    "_m_s2": _("m/s²"),
    "_permille": _("‰"),
}

TITLES: dict[str, Text] = {
    "approach_electric_m": _("Entry signal to the first switch, electric traction"),
    "approach_diesel_m": _("Entry signal to the first switch, diesel traction"),
    "approach_longest_m": _("Entry signal to the first switch, at most"),
    "switchless_section_m": _("Shortest switchless section"),
    "joint_beyond_post_m": _("Joint beyond the fouling post"),
    "joint_before_toe_m": _("Joint before a switch's toe"),
    "joint_before_local_toe_m": _("Joint before the toe of a locally worked switch"),
    "joint_before_local_pair_toe_m": _("The same, for the switch of a pair that is thrown last"),
    "joint_in_crossover_m": _("Joint in a crossover, from either toe"),
    "joint_beyond_diamond_m": _("Joint beyond a diamond's centre"),
    "signal_before_joint_m": _("Signal before its joint, at most"),
    "signal_after_joint_m": _("Signal beyond its joint, at most"),
    "insert_main_m": _("Insert between switches on a main track"),
    "insert_high_speed_m": _("Insert between switches on a high-speed line"),
    "insert_side_m": _("Insert between switches on other tracks"),
    "facing_toes_side_m": _("Between facing toes off the main tracks"),
    "gap_fixed_ladder_m": _("Track spacing for a mast with a fixed ladder"),
    "gap_folding_ladder_m": _("Track spacing for a mast with a folding ladder"),
    "gap_double_dwarf_m": _("Track spacing for a double dwarf signal"),
    "gap_dwarf_m": _("Track spacing for a dwarf signal"),
    "useful_length_least_m": _("Least plausible useful length"),
    "useful_length_most_m": _("Greatest plausible useful length"),
    "steep_fall_permille": _("Fall towards the station that counts as steep"),
    "section_switches": _("Switches in one section, at most"),
    "switches_between_signals": _("Switches on either side that call for a shunting signal"),
    "small_station_switches": _("Switches of a station too small for advised shunting signals"),
    "shortest_block_m": _("Shortest block"),
    "longest_block_m": _("Longest block"),
    "longest_approach_m": _("Longest block before an entry signal"),
    "headway_tolerance_min": _("Allowed excess over the headway"),
    "shortening_min": _("Allowed shortening of the headway, two blocks apart"),
    "extra_signals": _("Signals allowed beyond the fewest that will do"),
    "sighting_straight_m": _("Sighting distance on straight track"),
    "sighting_curve_m": _("Sighting distance in a curve"),
    "sighting_broken_m": _("Sighting distance in broken country"),
    "clear_width_m": _("Clear width beside the track in a curve"),
    "platform_margin_m": _("Signal's distance before a platform"),
    "neutral_margin_m": _("Signal's distance from a neutral section"),
    "starting_gradient_permille": _("Steepest rise on which a train can start"),
    "cancel_clear_s": _("Cancelling a route with a clear approach"),
    "cancel_shunt_s": _("Cancelling a shunting route with an occupied approach"),
    "cancel_train_s": _("Cancelling a train route with an occupied approach"),
    "artificial_release_s": _("Artificial release"),
    "throw_s": _("Throwing a switch"),
    "friction_s": _("Running on the friction clutch"),
    "clear_confirmation_s": _("Confirming that a section is clear"),
    "shunt_loss_s": _("Brief loss of shunt"),
    "line_kmh": _("Speed on the line"),
    "diverging_kmh": _("Speed over a diverging leg"),
    "shunting_kmh": _("Shunting speed"),
    "train_acceleration_m_s2": _("A train's acceleration"),
    "train_braking_m_s2": _("A train's braking"),
    "shunt_acceleration_m_s2": _("A shunting move's acceleration"),
    "shunt_braking_m_s2": _("A shunting move's braking"),
}

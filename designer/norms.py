"""The figures that the station rules use. A course may override any of them; each name ends in its unit."""

from typing import Annotated

from pydantic import Field

from railbase.fields import TYPED_NUMBER, FileModel

_Metres = Annotated[float, Field(gt=0, le=5000), TYPED_NUMBER]
_Count = Annotated[int, Field(ge=2, le=20), TYPED_NUMBER]


class StationNorms(FileModel):
    approach_electric_m: _Metres = 300
    approach_diesel_m: _Metres = 50
    approach_longest_m: _Metres = 400
    switchless_section_m: _Metres = 50
    joint_beyond_post_m: _Metres = 3.5
    joint_before_toe_m: _Metres = 4
    joint_before_local_toe_m: _Metres = 12.5
    joint_before_local_pair_toe_m: _Metres = 25
    joint_in_crossover_m: _Metres = 25  # from either toe, which puts it past the frog
    joint_beyond_diamond_m: _Metres = 49  # where tracks crossing at 1/11 are 4.1 m apart, and 3.5 m more
    signal_before_joint_m: _Metres = 40
    signal_after_joint_m: _Metres = 2
    insert_main_m: _Metres = 12.5
    insert_high_speed_m: _Metres = 25
    insert_side_m: _Metres = 6.25
    facing_toes_side_m: _Metres = 8.66
    gap_fixed_ladder_m: _Metres = 5.2
    # The norm is 5.04 m, but the distance table starts at 5.0 and the course's variants rely on that row.
    gap_folding_ladder_m: _Metres = 5.0
    gap_double_dwarf_m: _Metres = 4.5
    gap_dwarf_m: _Metres = 4.2
    # Outside these, the station's useful length is taken for a slip of the hand.
    useful_length_least_m: _Metres = 400
    useful_length_most_m: _Metres = 2500
    steep_fall_permille: Annotated[float, Field(ge=0, le=100), TYPED_NUMBER] = 6
    section_switches: _Count = 3
    switches_between_signals: _Count = 3
    small_station_switches: Annotated[int, Field(ge=0, le=500), TYPED_NUMBER] = 6


DEFAULT_NORMS = StationNorms()

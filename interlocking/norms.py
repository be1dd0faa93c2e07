"""The figures that operation uses. A course may override any of them; each name ends in its unit."""

from typing import Annotated

from pydantic import Field

from railbase.fields import TYPED_NUMBER, FileModel

_Seconds = Annotated[float, Field(ge=1, le=900), TYPED_NUMBER]
_Speed = Annotated[float, Field(ge=5, le=160), TYPED_NUMBER]
_Rate = Annotated[float, Field(ge=0.1, le=2), TYPED_NUMBER]


class OperationNorms(FileModel):
    cancel_clear_s: _Seconds = 6
    cancel_shunt_s: _Seconds = 60
    cancel_train_s: _Seconds = 180
    artificial_release_s: _Seconds = 180
    throw_s: _Seconds = 4
    crank_s: _Seconds = 20
    friction_s: _Seconds = 6  # past the throw's own time, after which a route gives up on its switch
    clear_confirmation_s: _Seconds = 6
    shunt_loss_s: _Seconds = 3
    confirmation_s: _Seconds = 60  # for the code of a safety-critical command
    line_kmh: _Speed = 80
    diverging_kmh: _Speed = 50
    shunting_kmh: _Speed = 20  # also under a calling-on signal
    train_acceleration_m_s2: _Rate = 0.3
    train_braking_m_s2: _Rate = 0.5
    shunt_acceleration_m_s2: _Rate = 0.5
    shunt_braking_m_s2: _Rate = 1


DEFAULT_OPERATION = OperationNorms()

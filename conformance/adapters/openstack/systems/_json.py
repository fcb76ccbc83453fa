"""The type of what a case gives and the adapter only passes on."""
from typing import TypeAlias

Json: TypeAlias = (
    bool | int | float | str | list["Json"] | dict[str, "Json"] | None)
JsonObject: TypeAlias = dict[str, Json]

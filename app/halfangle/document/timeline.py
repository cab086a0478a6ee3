"""Keyframes over parameters, camera and caption. A lesson's tour is an ordinary timeline."""

from bisect import bisect_right
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Literal

from halfangle.document import paths
from halfangle.document.orientation_kind import Turn
from halfangle.document.parameters import Parameter, Values
from halfangle.rotation import EulerOrder
from halfangle.scene.camera import Camera

Easing = Literal["smooth", "linear", "ease-in", "ease-out", "hold"]

EASINGS: dict[Easing, Callable[[float], float]] = {
    "smooth": lambda t: t * t * (3 - 2 * t),
    "linear": lambda t: t,
    "ease-in": lambda t: t * t,
    "ease-out": lambda t: t * (2 - t),
    "hold": lambda t: 0.0,
}


@dataclass(frozen=True)
class Key:
    """The caption, easing and path apply from this key until the next."""

    time: float
    values: Values = field(default_factory=dict)
    camera: Camera | None = None
    caption: str = ""
    easing: Easing = "smooth"
    path: paths.Path = "slerp"


@dataclass(frozen=True)
class _Track:
    """The keys that set one thing."""

    keys: list[Key]
    times: list[float]

    def around(self, time: float) -> tuple[Key, Key, float]:
        """The keys on either side, and the eased share of the way. Outside the track the nearest key holds."""
        index = bisect_right(self.times, time)
        before, after = self.keys[max(index - 1, 0)], self.keys[min(index, len(self.keys) - 1)]
        if before is after:
            return before, after, 0.0
        return before, after, EASINGS[before.easing]((time - before.time) / (after.time - before.time))


def _track(keys: list[Key]) -> _Track:
    return _Track(keys, [key.time for key in keys])


@dataclass(frozen=True)
class Timeline:
    keys: tuple[Key, ...] = ()  # in rising order of time
    tail: float = 0.0  # seconds for which the last key stays

    @property
    def duration(self) -> float:
        return self.keys[-1].time + self.tail if self.keys else 0.0

    @cached_property
    def has_captions(self) -> bool:
        return any(key.caption for key in self.keys)

    @cached_property
    def tracks(self) -> dict[str, _Track]:
        names = dict.fromkeys(name for key in self.keys for name in key.values)
        return {name: _track([key for key in self.keys if name in key.values]) for name in names}

    @cached_property
    def _camera_track(self) -> _Track:
        return _track([key for key in self.keys if key.camera])

    def values_at(self, time: float, unkeyed: Values, parameters: Mapping[str, Parameter]) -> Values:
        values = dict(unkeyed)
        turns: list[tuple[str, Turn, Key, Key, float]] = []
        for name, track in self.tracks.items():
            before, after, t = track.around(time)
            kind, start, end = parameters[name].kind, before.values[name], after.values[name]
            if t == 0 or start == end:
                values[name] = start
            elif isinstance(kind, Turn):
                turns.append((name, kind, before, after, t))
            else:
                values[name] = kind.blend(start, end, t)
        # Last, since the Euler order in which they travel may be keyed too.
        for name, turn, before, after, t in turns:
            values[name] = paths.between(
                before.values[name], after.values[name], t, before.path, order_of(turn, values)
            )
        return values

    def camera_at(self, time: float, unkeyed: Camera) -> Camera:
        if not self._camera_track.keys:
            return unkeyed
        before, after, t = self._camera_track.around(time)
        assert before.camera and after.camera
        return before.camera.towards(after.camera, t)

    def caption_at(self, time: float) -> str:
        index = bisect_right(self.keys, time, key=lambda key: key.time)
        return self.keys[index - 1].caption if index else ""

    def without(self, names: Collection[str]) -> "Timeline":
        """With these parameters left as the document has them."""

        def kept(key: Key) -> dict[str, Any]:
            return {name: value for name, value in key.values.items() if name not in names}

        return replace(self, keys=tuple(replace(key, values=kept(key)) for key in self.keys))


def order_of(kind: Turn, values: Values) -> EulerOrder:
    """The order in which an orientation's Euler angles are shown."""
    return EulerOrder.parse(values[kind.order_parameter] if kind.order_parameter else "intrinsic ZYX")

"""The links that are more than pipe: devices, check valves and pressure-reducing valves.

Each is shut or open one way. It opens once the pressure across it passes a threshold, so a device can only oppose flow.
"""

import numpy as np

from resisize.hydraulics.friction import Bools, Floats
from resisize.hydraulics.pipework import Pipework
from resisize.hydraulics.reduction import Batch

_EPSILON_PSI, _EPSILON_GPM = 1e-7, 1e-6
_CUT_OFF_PSI = 1e4


class Valves:
    def __init__(self, pipework: Pipework, batch: Batch) -> None:
        self.links = np.flatnonzero(~pipework.plain[batch.pipe])
        pipe = batch.pipe[self.links]
        self.start, self.end, self.area = batch.start[self.links], batch.end[self.links], batch.link_area[self.links]
        self._curves = [(np.flatnonzero(pipe == index), curve) for index, curve in pipework.curves.items()]
        self._device_psi, self._one_way = pipework.device_psi[pipe], pipework.one_way[pipe]
        for where, curve in self._curves:
            self._device_psi[where] += curve.psi[0]
        self.setting_head = (pipework.setting_psi + pipework.height_psi[pipework.end])[pipe]
        self.limit = np.full(len(pipe), np.inf)
        """The setting that is in force. Valves stand wide open until it is given."""
        self.direction = np.ones(len(pipe))
        """1 for open from start to end, -1 for open the other way, 0 for shut."""
        self.regulating = np.zeros(len(pipe), np.bool_)
        self.throttling = np.zeros(len(pipe), np.bool_)
        """It stands at its setting while an outlet beyond it is short, however strong the source."""
        self.add_thresholds(0, 0)

    def add_thresholds(self, forward_psi: Floats | float, backward_psi: Floats | float) -> None:
        """Set the pressure that opens each valve either way: its device's loss, plus these."""
        self._forward = self._device_psi + forward_psi
        self._backward = np.where(self._one_way, np.inf, self._device_psi + backward_psi)

    def face_flow(self, flow: Floats) -> None:
        """Face each valve the way that `flow` goes."""
        forward = flow > _EPSILON_GPM
        backward = (flow < -_EPSILON_GPM) & ~self._one_way
        self.direction = forward.astype(float) - backward
        self.direction[np.isfinite(self.setting_head)] = 1

    def loss(self, flow: Floats) -> tuple[Floats, Floats]:
        """Return what each loses beyond its pipe's friction, and the slope of that."""
        loss = np.where(self.direction > 0, self._forward, np.where(self.direction < 0, -self._backward, 0))
        slope = np.zeros(len(flow))
        for where, curve in self._curves:
            through = np.abs(flow[where])
            here = curve.loss_psi(through)
            loss[where] += np.sign(flow[where]) * (here - curve.psi[0])
            slope[where] = np.maximum(curve.loss_slope(through), 0)
        return loss, slope

    def share_to_corner(self, before: Floats, after: Floats) -> Floats:
        """Return for each link how much of a step in its flow takes it just past the next corner of its curve."""
        share = np.ones(len(before))
        for where, curve in self._curves:
            start, end = np.abs(before[where, None]), np.abs(after[where, None])
            crossed = (curve.flow_gpm - start) * (curve.flow_gpm - end) < 0
            way_gpm = np.where(crossed, np.abs(curve.flow_gpm - start) + _EPSILON_GPM, np.inf).min(axis=1)
            share[where] = np.minimum(way_gpm / np.maximum(np.abs(end - start)[:, 0], _EPSILON_GPM), 1)
        return share

    def shut_idle(self, junctions: Bools, flow: Floats) -> None:
        """Shut the devices that face out of `junctions` and pass nothing."""
        inlet = np.where(self.direction > 0, self.start, self.end)
        idle = junctions[inlet] & (np.abs(flow) <= _EPSILON_GPM)
        self.direction[idle], self.regulating[idle] = 0, False

    def relieve(self, before: Floats, after: Floats) -> bool:
        """Where a step found an outlet cut off, open the valve that would have given way first. Say if any did."""
        if not len(self.links):
            return False
        moved = (after[self.start] - after[self.end]) - (before[self.start] - before[self.end])
        cutting_off = np.flatnonzero((self.direction == 0) & (np.abs(moved) > _CUT_OFF_PSI))
        if not len(cutting_off):
            return False
        inlet, outlet = before[self.start], before[self.end]
        forward = np.minimum(inlet - self._forward, self.limit) - outlet
        nearness = np.where(moved > 0, forward, outlet - inlet - self._backward)
        cutting_off = cutting_off[np.isfinite(nearness[cutting_off])]
        cutting_off = cutting_off[np.argsort(-nearness[cutting_off], kind="stable")]
        first = cutting_off[np.unique(self.area[cutting_off], return_index=True)[1]]
        self.direction[first] = np.sign(moved[first])
        return len(first) > 0

    def next_state(self, head: Floats, flow: Floats, loss: Floats) -> tuple[Floats, Bools]:
        """Return the `direction` and `regulating` that these heads and flows call for."""
        inlet, outlet = head[self.start], head[self.end]
        opens = np.minimum(inlet - self._forward, self.limit) - outlet > _EPSILON_PSI
        opens_back = outlet - inlet - self._backward > _EPSILON_PSI
        stays = np.where(flow * self.direction < -_EPSILON_GPM, 0, self.direction)
        direction = np.where(self.direction == 0, opens.astype(float) - opens_back, stays)
        direction[(self._forward == 0) & (self._backward == 0)] = 1
        excess = inlet - np.where(self.direction == 0, self._forward, loss) - self.limit
        return direction, (direction > 0) & (excess > np.where(self.regulating, -_EPSILON_PSI, _EPSILON_PSI))

"""The solver on arrays, as a search over pipe sizes would call it."""

from dataclasses import replace

import numpy as np
import pytest

from benchmarks.grids import with_every_area
from resisize import Network
from resisize.hydraulics import linear, solver
from resisize.hydraulics.solver import Solver
from resisize.network.model import NetworkModel
from tests.network.systems import close, friction, one_head


def pressures(model):
    return np.concatenate([found.pressure_psi for found in Solver(model.pipework).demand(model.open)])


def test_other_bores_need_no_new_document():
    model = NetworkModel(Network.parse(one_head()))
    for bore in (1.049, 1.38):
        (found,) = Solver(replace(model.pipework, bore_in=np.array([bore]))).demand(model.open)
        assert found.pressure_psi[0] == close(25 + friction(28, bore_in=bore))


@pytest.mark.parametrize(("module", "name"), [(solver, "_BATCH_LINKS"), (linear, "_WIDEST_BAND")])
def test_neither_batching_nor_the_choice_of_factorization_changes_an_answer(monkeypatch, module, name):
    model = NetworkModel(Network.parse(with_every_area(6, 9)))
    usual = pressures(model)
    monkeypatch.setattr(module, name, 1)
    assert pressures(model) == pytest.approx(usual, abs=1e-5)

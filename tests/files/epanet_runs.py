"""Check that EPANET repeats our result from the file that we export."""

import re
import warnings

import pytest

import resisize
from benchmarks.epanet_toolkit import en
from resisize.files.epanet import network_inp
from resisize.network.document import Network


def exported(document):
    result = resisize.size(document)
    return result, network_inp(Network.parse(document), result).decode()


def assert_epanet_repeats(document, folder):
    result, text = exported(document)
    (folder / "model.inp").write_bytes(text.encode())
    junctions = text.partition("[JUNCTIONS]")[2].partition("[RESERVOIRS]")[0]
    ids = {ours: theirs for theirs, ours in re.findall(r"^(\S+)\t.*?\t;(.*)\r$", junctions, re.MULTILINE)}
    project = en.createproject()
    try:
        en.open(project, str(folder / "model.inp"), str(folder / "model.rpt"), "")
        with warnings.catch_warnings(action="error"):
            en.solveH(project)
        flow = en.getlinkvalue(project, en.getlinkindex(project, "SUPPLY"), en.FLOW)
        assert flow == pytest.approx(result.demand.flow_gpm, rel=0.01)
        for node in result.nodes:
            if node.flowing:
                theirs = en.getnodevalue(project, en.getnodeindex(project, ids[node.id]), en.PRESSURE)
                assert theirs == pytest.approx(node.pressure_psi, rel=0.01), node.id
    finally:
        en.deleteproject(project)
    return text

"""Times phonopy on a folder with phonopy_disp.yaml, FORCE_SETS and BORN. Prints the least CPU seconds of each stage, as JSON."""
import json
import sys
import time

import numpy
import phonopy

folder, corners = sys.argv[1], json.loads(sys.argv[2])
legs = [numpy.linspace(corners[n], corners[n + 1], 101) for n in range(len(corners) - 1)]


def read():
    return phonopy.load(
        f"{folder}/phonopy_disp.yaml", force_sets_filename=f"{folder}/FORCE_SETS", born_filename=f"{folder}/BORN"
    )


salt = read()
stages = {
    "force constants": read,
    "bands": lambda: salt.run_band_structure(legs),
    "density of states": lambda: (salt.run_mesh([21] * 3), salt.run_total_dos(use_tetrahedron_method=True)),
}


def seconds(stage):
    started = time.process_time()
    stage()
    return time.process_time() - started


print(json.dumps({name: min(seconds(stage) for _ in range(5)) for name, stage in stages.items()}))

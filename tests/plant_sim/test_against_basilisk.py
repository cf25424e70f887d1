from scipy.spatial.transform import Rotation

import flatsat
from benchmarks import basilisk_peer
from tests.support import rotation


def test_peer_with_the_controller_off_agrees_with_basilisk_after_1000_s():
    ours = flatsat.fly("peer", {"duration_s": 1000, "fsw.controller.kind": "none"})["q_bn"][-1]
    theirs, _ = basilisk_peer.fly(1000, controlled=False)
    difference = (rotation(ours).inv() * Rotation.from_mrp(theirs)).magnitude()
    print(f"difference: {difference:.1e} rad")
    assert difference < 1e-8

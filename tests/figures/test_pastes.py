"""What other programs print is read as the rotation that they meant, whatever the menus say."""

import json
from pathlib import Path

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from rotbook import euler
from rotbook.figures._markup import bundle

FORMS = ["matrix", "quaternion wxyz", "quaternion xyzw", "axis then angle", "rotation vector"]
FORMS += [f"Euler {convention}" for convention in euler.CONVENTIONS]
TURN = Rotation.from_euler("ZYX", [70, 25, -40], degrees=True)
R = TURN.as_matrix().round(5)
POSE = np.block([[R, np.array([[2], [0.5], [-1]])], [np.array([[0, 0, 0, 1]])]])
x, y, z, w = TURN.as_quat().round(5).tolist()
AXIS, ANGLE = (TURN.as_rotvec() / TURN.magnitude()).tolist(), TURN.magnitude()


def listed(numbers, between=", "):
    return between.join(f"{number:.5f}" for number in np.ravel(numbers))


def rows(matrix, template="{}", between=" "):
    return "\n".join(template.format(listed(row, between)) for row in matrix)


def about_xyz(order, template, degrees=False):
    angles = dict(zip(order.lower(), TURN.as_euler(order, degrees=degrees).round(5), strict=True))
    return template.format(**angles)


SELF_DESCRIBED = {
    "tf2_echo": "At time 1712.5\n- Translation: [1.0, 2.0, 3.0]\n"
    f"- Rotation: in Quaternion (xyzw) {[x, y, z, w]}\n"
    f"- Rotation: in RPY (radian) [-0.698, 0.436, 1.222]\n- Matrix:\n{rows(POSE)}",
    "a ROS message": "header:\n  stamp:\n    sec: 17\n    nanosec: 250\n  frame_id: imu_1\n"
    "pose:\n  position:\n"
    f"    x: 1.0\n    y: 2.0\n    z: 3.0\n  orientation:\n    x: {x}\n    y: {y}\n    z: {z}\n    w: {w}\n"
    "  covariance:\n" + "  - 0.0\n" * 9 + "---",
    "rclpy": f"[INFO] [1712.25] [node_2]: geometry_msgs.msg.Quaternion(x={x}, y={y}, z={z}, w={w})",
    "tf_echo": f"- Rotation: in Quaternion {[x, y, z, w]}",
    "long names": f"orientation_x: {x}\norientation_y: {y}\norientation_z: {z}\norientation_w: {w}",
    "short names": f"quat_w={w} quat_x={x} quat_y={y} quat_z={z}".replace(".", ","),
    "place and angles": "x: 1 y: 2 z: 3 roll: -40° pitch: 25° yaw: 70°",
    "RPY": "in RPY (degree) [-40.000, 25.000, 70.000]",
    "URDF": '<origin xyz="0.1 0 0.3" rpy="-0.69813 0.43633 1.22173"/>',
    "MuJoCo": f'<body name="arm2" pos="0 0 1" quat="{w} {x} {y} {z}">',
    "a table": f"timestamp tx ty tz qx qy qz qw\n1305.5 1 2 3 {x} {y} {z} {w}",
    "MAVLink": "ATTITUDE {time_boot_ms : 5012, roll : -0.69813, pitch : 0.43633, yaw : 1.22173} rad",
    "a serial monitor": "12:30:01.250 -> Roll: -40.0 deg, Pitch: 25.0 deg, Yaw: 70.0 deg",
    "units in names": '{"yaw_deg": 70, "roll_deg": -40, "pitch_deg": 25}',
    "Unreal": "P=25.000000 Y=70.000000 R=-40.000000 (degrees)",
    "Unreal's quaternion": f"X={x} Y={y} Z={z} W={w}",
    "sorted keys": f"{{'w': {w}, 'z': {z}, 'y': {y}, 'x': {x}}}",
    "indices": f"q0={w} q1={x} q2={y} q3={z}",
    "names first": f"(x, y, z, w) = ({x}, {y}, {z}, {w})",
    "names last": f"[{x} {y} {z} {w}]  # x y z w",
    "Blender's quaternion": f"<Quaternion (w={w}, x={x}, y={y}, z={z})>",
    "Blender's console": f"Quaternion(({w}, {x}, {y}, {z}))",
    "Blender's angles": about_xyz("zxy", "Euler(({x}, {y}, {z}), 'ZXY')"),
    "Blender's matrix": "<Matrix 4x4 " + rows(POSE, "({})", ", ") + ">",
    "three.js": about_xyz("YXZ", "Euler {{isEuler: true, _x: {x}, _y: {y}, _z: {z}, _order: 'YXZ'}}"),
    "three.js source": about_xyz("XYZ", "const a = new THREE.Euler( {x}, {y}, {z} );"),
    "three.js matrix": f"Matrix3 {{elements: (9) [{listed(R.T)}]}}",
    "Unity": about_xyz("zxy", "transform.rotation = Quaternion.Euler({x}f, {y}f, {z}f);", degrees=True),
    "a Unity scene": "m_LocalPosition: {x: 0, y: 1, z: 2}\n"
    f"m_LocalRotation: {{x: {x}, y: {y}, z: {z}, w: {w}}}",
    "fields by column": " ".join(f"m{i}{j}={R[i, j]}" for j in range(3) for i in range(3)),
    "Eigen": f"{x}i + {y}j + {z}k + {w}",
    "Eigen source": f"Eigen::Quaterniond q1({w}, {x}, {y}, {z});",
    "Eigen's axis": f"Eigen::AngleAxisd({ANGLE}, Eigen::Vector3d({listed(AXIS)})) // rad",
    "glm": "mat3x3(" + rows(R.T, "({}),", ", ") + ")",
    "pyquaternion": f"{w} {x:+}i {y:+}j {z:+}k",
    "SciPy": f"Rotation.from_quat({[x, y, z, w]})",
    "SciPy, scalar first": f"R.from_quat({[w, x, y, z]}, scalar_first=True)",
    "SciPy's fixed axes": "R.from_euler('xyz', [-40, 25, 70], degrees=True)",
    "SciPy's moving axes": "R.from_euler('ZYX', np.radians([70, 25, -40]))",
    "transforms3d": "euler2mat(radians(70), radians(25), radians(-40), 'rzyx')",
    "OpenCV": f"tvec: [1, 2, 3]\nrvec: [{listed(TURN.as_rotvec(), '; ')}]",
    "axis and angle": f"angle: {np.degrees(ANGLE)}°, axis: {AXIS}",
    "PyTorch3D": f"tensor({POSE.T.tolist()}, device='cuda:0')",
    "four rows of three": rows(POSE.T[:, :3]),
    "Julia": f"3×3 Matrix{{Float64}}:\n{rows(R)}",
    "TeX": "\\begin{bmatrix}" + rows(R, "{} \\\\", " & ") + "\\end{bmatrix} % a matrix",
}
WITH_THE_MENU = {
    "a YAML list": (f"rotation:\n- {w}\n- {x}\n- {y}\n- {z}", "quaternion wxyz"),
    "tf's pair": (f"([1.0, 2.0, 3.0], {[x, y, z, w]})", "quaternion xyzw"),
    "a sentence": (f"Step 12 of 40: the rotation is ({w}, {x}, {y}, {z}).", "quaternion wxyz"),
    "ArduPilot": (f"Q1: {w}, Q2: {x}, Q3: {y}, Q4: {z}", "quaternion wxyz"),
    "libtorch": (rows(R) + "\n[ CPUFloatType{3,3} ]", "matrix"),
    "R": ("[,1] [,2] [,3]\n" + rows(R, "[1,] {}"), "matrix"),
    "Greek": ("φ = -40°, θ = 25°, ψ = 70°", "Euler intrinsic zyx"),
    "an array's entries": (f"q[0]={x} q[1]={y} q[2]={z} q[3]={w}", "quaternion xyzw"),
    "Maya": (about_xyz("zxy", "rotateX {x} rotateY {y} rotateZ {z}", degrees=True), "Euler extrinsic zxy"),
}


@pytest.fixture(scope="module")
def read(browser):
    page = browser.new_page()
    source = bundle.script(Path(bundle.__file__).parents[1] / "viewer" / "paste-box.js")
    page.evaluate(source.replace("})();\n", "})();").removesuffix("})();") + "window.read = readPasted;})()")
    yield lambda text, form, unit="degrees": page.evaluate(
        "([text, menus]) => read(text, 1e18, menus)", [text, {"form": form, "unit": unit, "forms": FORMS}]
    )
    page.close()


def miss(found, unit="degrees", meant=TURN):
    assert found.get("form"), found["report"]
    numbers, degrees = np.array(found["numbers"], float), (found.get("unit") or unit) == "degrees"
    match found["form"].split():
        case ["matrix"]:
            turn = Rotation.from_matrix(numbers.reshape(-1, 3 if len(numbers) == 9 else 4)[:3, :3])
        case ["quaternion", order]:
            turn = Rotation.from_quat(numbers, scalar_first=order == "wxyz")
        case ["Euler", kind, axes]:
            turn = Rotation.from_euler(axes.upper() if kind == "intrinsic" else axes, numbers, degrees)
        case _:
            turn = Rotation.from_rotvec(numbers[:3] * np.prod(numbers[3:]), degrees)
    return np.degrees((turn * meant.inv()).magnitude())


@pytest.mark.parametrize("name", SELF_DESCRIBED)
def test_a_text_that_says_what_it_is_overrules_every_menu(read, name):
    for form in "matrix", "quaternion wxyz", "quaternion xyzw", "Euler intrinsic xzy", "rotation vector":
        for unit in "degrees", "radians":
            found = read(SELF_DESCRIBED[name], form, unit)
            assert miss(found, unit) < 0.01, found["report"]
            assert "The text says" in found["report"]


def test_a_pasted_number_may_be_a_formula(read):
    found = read("np.array([np.cos(np.pi/8), 0, 0, np.sin(np.pi/8)])", "quaternion wxyz")
    assert miss(found, meant=Rotation.from_euler("z", 45, degrees=True)) < 1e-9


@pytest.mark.parametrize("name", WITH_THE_MENU)
def test_numbers_are_found_among_words(read, name):
    assert miss(read(*WITH_THE_MENU[name])) < 0.01


@pytest.mark.parametrize("paste", json.loads(Path(__file__).with_name("pastes.json").read_text("utf-8")))
def test_pastes_with_known_answers(read, paste):
    form, _, unit = paste["read_as"].partition(", ")
    meant = Rotation.from_quat(paste["wxyz"], scalar_first=True)
    assert miss(read(paste["text"], form, unit or "degrees"), unit or "degrees", meant) < 0.1


@pytest.mark.parametrize(
    ("text", "form", "words"),
    [
        ("10° 0.3 rad 20°", "Euler intrinsic zyx", "both degrees and radians"),
        ("x: 1, y: 2, z: 3", "Euler intrinsic zxz", "Read it as"),
        ("quat [0, 0, 0.6, 0.8]", "axis then angle", "Read it as"),
        ("1 2 3 oops 4", "Euler intrinsic zyx", "“oops” is not a number"),
        ("x: 0, y: nan, z: 0, w: 1", "quaternion xyzw", "“nan” is not a number"),
        ("[1, 2, ..., 3]", "rotation vector", "is not a number"),
        ("30°15' 20 10", "Euler intrinsic zyx", "minutes"),
        ("[0 1 0; 0 0 1; 1 0 0]'", "matrix", "transpose"),
        ("np.array([[0, 1, 0], [0, 0, 1], [1, 0, 0]]).T", "matrix", "transpose"),
        ("hello", "matrix", "no numbers"),
    ],
)
def test_what_is_in_doubt_gives_no_numbers(read, text, form, words):
    found = read(text, form)
    assert words in found["report"] and not found["numbers"]

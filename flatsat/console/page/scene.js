// The spacecraft, with its true, estimated and target axes. When all three agree, each axis ends in a ball inside a ring.

import { COLOURS } from "./plots.js";
import { OrbitControls, THREE } from "./vendor/libraries.js";

const { Group, Mesh, Vector3 } = THREE;
const AXES = [new Vector3(1, 0, 0), new Vector3(0, 1, 0), new Vector3(0, 0, 1)];
const REACH = 1.25;

function part(geometry, colour, height = 0) {
  const mesh = new Mesh(geometry, new THREE.MeshBasicMaterial({ color: colour }));
  mesh.position.y = height;
  return mesh;
}

function rod(colour, radius, length) {
  return part(new THREE.CylinderGeometry(radius, radius, length, 10), colour, length / 2);
}

function label(text, colour, height) {
  const canvas = Object.assign(document.createElement("canvas"), { width: 192, height: 64 });
  const pen = Object.assign(canvas.getContext("2d"), { font: "600 44px system-ui", fillStyle: colour, textAlign: "center" });
  pen.fillText(text, 96, 46);
  const map = Object.assign(new THREE.CanvasTexture(canvas), { colorSpace: THREE.SRGBColorSpace });
  const sprite = new THREE.Sprite(new THREE.SpriteMaterial({ map, depthTest: false }));
  sprite.scale.set(0.6, 0.2, 1);
  sprite.position.y = height;
  return sprite;
}

// Each is built along y, and then turned.
function pointing(group, direction) {
  group.quaternion.setFromUnitVectors(AXES[1], direction);
  return group;
}

function triad(build) {
  return new Group().add(...AXES.map((axis, i) => pointing(new Group().add(...build(COLOURS[i], "xyz"[i])), axis)));
}

function arrow(text, colour) {
  const head = part(new THREE.ConeGeometry(0.05, 0.16, 16), colour, 1.66);
  return new Group().add(rod(colour, 0.006, 1.6), head, label(text, colour, 1.88));
}

function spacecraft() {
  const box = (x, y, z, color) => new Mesh(new THREE.BoxGeometry(x, y, z), new THREE.MeshLambertMaterial({ color }));
  const wings = [-0.58, 0.58].map((y) => box(0.42, 0.6, 0.015, "#41608f").translateY(y).translateZ(-0.3));
  return new Group().add(box(0.5, 0.5, 0.62, "#d3d9e0"), box(0.2, 0.2, 0.1, "#59636e").translateZ(0.35), ...wings);
}

function ring(colour) {
  return part(new THREE.TorusGeometry(0.1, 0.012, 8, 32), colour, REACH).rotateX(Math.PI / 2);
}

// Returns the function that draws a sample.
export function makeScene(box) {
  let renderer;
  try {
    renderer = new THREE.WebGLRenderer({ antialias: true, alpha: true });
  } catch {
    box.textContent = "This browser has no WebGL, which the 3D view needs.";
    return () => {};
  }
  const body = spacecraft();
  const frames = {
    true_q: triad((colour, name) => [rod(colour, 0.016, REACH), label(name, colour, REACH + 0.2)]),
    estimated_q: triad((colour) => [rod(colour, 0.004, REACH), part(new THREE.SphereGeometry(0.05, 16, 12), colour, REACH)]),
    target_q: triad((colour) => [rod("#b5bec8", 0.003, REACH), ring(colour)]),
  };
  const arrows = { nadir: arrow("nadir", "#5d6b7a"), sun: arrow("Sun", "#b8860b") };
  const world = new Group().add(body, ...Object.values(frames), ...Object.values(arrows));
  const lamp = new THREE.DirectionalLight("white", 1.6);
  lamp.position.set(1, 3, 2);
  const scene = new THREE.Scene().add(world, lamp, new THREE.AmbientLight("white", 1.5));
  const camera = new THREE.PerspectiveCamera(30);
  camera.position.set(5, 2.6, 6);

  const render = () => renderer.render(scene, camera);
  const controls = Object.assign(new OrbitControls(camera, renderer.domElement), { enablePan: false, minDistance: 3, maxDistance: 15 });
  controls.addEventListener("change", render);
  controls.update();
  box.append(renderer.domElement);
  renderer.setPixelRatio(devicePixelRatio);
  new ResizeObserver(() => {
    renderer.setSize(box.clientWidth, box.clientHeight);
    camera.aspect = box.clientWidth / box.clientHeight;
    camera.zoom = Math.min(camera.aspect, 1);
    camera.updateProjectionMatrix();
    render();
  }).observe(box);

  return (sample) => {
    for (const [key, frame] of Object.entries(frames)) {
      const [w, x, y, z] = sample[key] ?? [1, 0, 0, 0];
      frame.quaternion.set(x, y, z, w).normalize();
      frame.visible = key in sample;
    }
    body.quaternion.copy((sample.true_q ? frames.true_q : frames.estimated_q).quaternion);
    for (const [key, each] of Object.entries(arrows)) {
      each.visible = key in sample;
      if (each.visible) pointing(each, new Vector3(...sample[key]).normalize());
    }
    // The view keeps nadir down, by the least turn from the last one; in free space, inertial z is up.
    const down = new Vector3(...(sample.nadir ?? [0, 0, -1])).normalize().applyQuaternion(world.quaternion);
    world.quaternion.premultiply(new THREE.Quaternion().setFromUnitVectors(down, new Vector3(0, -1, 0))).normalize();
    render();
  };
}

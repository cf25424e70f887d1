// The forms. Each makes the same KEY=VALUE words that `flatsat send` takes.

import { Refusal, request } from "./api.js";
import { say } from "./readouts.js";

function fill(select, names) {
  select.replaceChildren(...names.map((name) => new Option(name)));
}

function onSubmit(id, wordsFrom) {
  const form = document.getElementById(id);
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    say("answer", "Sent. Waiting for the acknowledgement");
    try {
      const answer = await request("orders", { words: wordsFrom(Object.fromEntries(new FormData(form)), event.submitter) });
      say("answer", `Carried out at t = ${answer.time_s} s`, "good");
    } catch (error) {
      say("answer", error instanceof Refusal ? `Refused: ${error.message}` : "No answer from the console", "bad");
    }
  });
  return form;
}

export function offerOrders(setup) {
  document.getElementById("orders").hidden = false;

  onSubmit("target", ({ kind, yaw, pitch, roll }) => [
    `guidance.kind=${kind}`,
    `guidance.${kind === "nadir" ? "offset" : "attitude"}.euler321_deg=[${+yaw}, ${+pitch}, ${+roll}]`,
  ]).elements.kind.value = "position" in setup.devices ? "nadir" : "inertial";

  const law = onSubmit("law", ({ kind, gains }) => {
    setup.laws[kind] = gains;
    return [`controller={${gains.replace(/[\s,]+$/, "").replace(/,?\s*\n/g, ", ")}}`, `controller.kind=${JSON.stringify(kind)}`];
  }).elements;
  fill(law.kind, Object.keys(setup.laws));
  (law.kind.onchange = () => (law.gains.value = setup.laws[law.kind.value]))();

  onSubmit("modes", ({ mode }) => [`mode=${mode}`]).hidden = !setup.has_modes;

  const fault = onSubmit("fault", ({ device, kind }, button) =>
    button.value === "inject" ? [`fault.device=${device}`, `fault.kind=${kind}`] : [`${button.value}=${device}`],
  ).elements;
  fill(fault.device, Object.keys(setup.devices));
  (fault.device.onchange = () => fill(fault.kind, setup.devices[fault.device.value] ?? []))();

  onSubmit("other", ({ word }) => [word]);
}

// The figures along the top, and the events. Whatever comes from a run is set as text, never as markup.

export function say(id, text, style = "") {
  const element = document.getElementById(id);
  if (element.textContent !== text) element.textContent = element.title = text;
  element.className = style;
}

export function angle(degrees) {
  return degrees < 0.1 ? `${(3600 * degrees).toFixed(1)}″` : `${degrees.toFixed(2)}°`;
}

export function showSample(samples, setup) {
  const now = samples.at(-1);
  say("time", `${now.time_s.toFixed(1)} s`);
  say("mode", now.mode ?? (setup.has_modes ? "–" : "pointing"));
  say("error", now.error_deg === undefined ? "–" : angle(now.error_deg));

  if (now.isolated) say("devices", `${now.isolated.join(", ")} isolated`, "bad");
  else say("devices", now.undetected ? "fault not detected" : "all in use", now.undetected ? "bad" : "");

  const troubles = Object.entries(now.troubles ?? {}).map(([name, count]) => `${count} ${name}`);
  if (now.answered === false) say("link", setup.has_truth ? "no answer" : "no frames", "bad");
  else say("link", troubles.join(", ") || "up");

  const margins = samples.slice(-50).flatMap((sample) => sample.margin_ms ?? []);
  const margin = margins.length ? `${Math.min(...margins).toFixed(1)} ms` : "–";
  say("margin", margins.length || now.missed ? `${margin}, ${now.missed ?? 0} missed` : margin, now.missed ? "bad" : "");
}

let newestShown;

export function showNotes(notes) {
  if (notes.at(-1) === newestShown) return;
  newestShown = notes.at(-1);
  const rows = notes.slice(-200).reverse().map((note) => {
    const row = document.createElement("li"), time = document.createElement("time");
    row.className = note.level;
    time.textContent = `${note.time_s.toFixed(1)} s`;
    row.append(time, note.text);
    return row;
  });
  document.getElementById("notes").replaceChildren(...rows);
}

// The place in a log: play, pause and scrub.

export class Player {
  constructor() {
    [this.button, this.speed, this.scrub] = ["play", "speed", "scrub"].map((id) => document.getElementById(id));
    document.getElementById("player").hidden = false;
    this.end = 0;
    this.button.onclick = () => {
      if (!this.playing && this.scrub.valueAsNumber >= this.end) this.scrub.value = 0;
      this.play(!this.playing);
    };
  }

  play(playing) {
    this.playing = playing;
    this.lookedAt = performance.now();
    this.button.textContent = playing ? "Pause" : "Play";
  }

  span(start = 0, end = 0) {
    this.scrub.min = start;
    this.scrub.max = this.end = end;
  }

  // Returns the time to show.
  advance() {
    if (this.playing) {
      this.scrub.valueAsNumber += (this.speed.value * (performance.now() - this.lookedAt)) / 1000;
      this.play(this.scrub.valueAsNumber < this.end);
    }
    return this.scrub.valueAsNumber;
  }
}

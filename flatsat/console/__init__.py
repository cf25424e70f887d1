"""The console: a page in the browser, served by a process of its own, to watch a flight and command it."""

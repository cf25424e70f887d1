"""The telemetry log: MCAP with JSON messages. `docs/log.md` has the format."""

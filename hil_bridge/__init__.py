"""What joins the two sides: messages, links, the handshake, pacing and the log."""

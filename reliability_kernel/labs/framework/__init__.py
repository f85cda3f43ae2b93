"""What every lab is built from; see docs/architecture.md."""

"""Blocks as Markdown, plain text and pictures."""

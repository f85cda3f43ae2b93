"""Mykolaiv practical 2: choosing a distribution law, testing it, and sizing a test."""

from reliability_kernel.labs.mykolaiv2.steps import LAB

__all__ = ["LAB"]

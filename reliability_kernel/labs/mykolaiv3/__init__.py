"""Mykolaiv practical 3: the reliability indices of fan belts and of tractors."""

from reliability_kernel.labs.mykolaiv3.steps import LAB

__all__ = ["LAB"]

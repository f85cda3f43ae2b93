"""Mykolaiv practical 1: the interval series, its histogram and its moments."""

from reliability_kernel.labs.mykolaiv1.steps import LAB

__all__ = ["LAB"]

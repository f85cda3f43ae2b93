"""The end-of-chapter exercises of Gots's textbook, reworded, by chapter and number."""

from reliability_kernel.labs.exercises import chapter3, chapter4

EXERCISES = {3: chapter3.EXERCISES, 4: chapter4.EXERCISES}

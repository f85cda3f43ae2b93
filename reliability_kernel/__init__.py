"""The mathematics of machine reliability, one concept a module, on numpy and scipy alone."""

from reliability_kernel.errors import InputError, NotDefinedError

__all__ = ["InputError", "NotDefinedError"]
__version__ = "0.1.0"

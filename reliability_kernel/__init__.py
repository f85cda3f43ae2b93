"""The mathematics of machine reliability, one concept a module, on numpy and scipy alone."""

from reliability_kernel.errors import InputError, NotDefinedError
from reliability_kernel.fitting import fit_weibull

__all__ = ["InputError", "NotDefinedError", "fit_weibull"]
__version__ = "0.1.0"

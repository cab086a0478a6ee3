"""Loads the graphics libraries in the one order that works. All other modules take `GL` and `glfw` from here.

PyOpenGL picks its platform once, when it is first imported; see `render.platform`.
"""

import os
from typing import Any

from halfangle.errors import MachineError
from halfangle.render.platform import MESA_ADVICE

try:
    # First: it points the glfw package at its own copy of GLFW. Otherwise two copies load.
    import imgui_bundle  # noqa: F401

    import glfw as _glfw

    import OpenGL

    # Asking for errors after every call doubles its cost, so only the tests do.
    OpenGL.ERROR_CHECKING = OpenGL.ERROR_LOGGING = bool(os.environ.get("HALFANGLE_DEBUG"))

    from OpenGL import GL as _GL
except (ImportError, OSError, AttributeError) as error:  # PyOpenGL meets a missing library with AttributeError
    raise MachineError(f"The graphics libraries did not load ({error}). {MESA_ADVICE}") from error

# Their stubs reject what their functions accept, such as NumPy arrays.
GL: Any = _GL
glfw: Any = _glfw

__all__ = ["GL", "glfw"]

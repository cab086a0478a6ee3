"""Makes an OpenGL 3.3 core context where there is no window to lend one."""

import ctypes
import warnings
from typing import Any

from halfangle.errors import MachineError
from halfangle.render.bootstrap import glfw
from halfangle.render.platform import MESA_ADVICE, USES_X11


def make_offscreen_context() -> None:
    """It stays current on this thread until the process ends."""
    if USES_X11:
        _egl_context()
    else:
        glfw.init_hint(glfw.COCOA_MENUBAR, False)  # or macOS would give a recording its own icon in the Dock
        glfw.make_context_current(hidden_window())


def hidden_window() -> Any:
    with warnings.catch_warnings(record=True) as complaints:
        warnings.simplefilter("always")
        if not glfw.init():
            advice = (
                "Check DISPLAY, or use 'halfangle record', which needs no display."
                if USES_X11
                else "Run this in a desktop session."
            )
            raise MachineError(f"The display cannot be opened ({_last(complaints)}). {advice}")
        glfw.window_hint(glfw.VISIBLE, False)
        glfw.window_hint(glfw.CONTEXT_VERSION_MAJOR, 3)
        glfw.window_hint(glfw.CONTEXT_VERSION_MINOR, 3)
        glfw.window_hint(glfw.OPENGL_PROFILE, glfw.OPENGL_CORE_PROFILE)
        glfw.window_hint(glfw.OPENGL_FORWARD_COMPAT, True)
        window = glfw.create_window(16, 16, "Halfangle", None, None)
        glfw.default_window_hints()
    if not window:
        raise MachineError(f"No OpenGL 3.3 context could be made ({_last(complaints)}). {MESA_ADVICE}")
    return window


def _last(complaints: list[warnings.WarningMessage]) -> str:
    return str(complaints[-1].message).partition(" ")[2].lstrip("b").strip("'\"") if complaints else "no reason given"


def _egl_context() -> None:
    from OpenGL import EGL
    from OpenGL.error import Error

    def attributes(*pairs: int) -> Any:
        return (EGL.EGLint * (len(pairs) + 1))(*pairs, EGL.EGL_NONE)

    wanted = attributes(EGL.EGL_SURFACE_TYPE, EGL.EGL_PBUFFER_BIT, EGL.EGL_RENDERABLE_TYPE, EGL.EGL_OPENGL_BIT)
    version = attributes(
        *(EGL.EGL_CONTEXT_MAJOR_VERSION, 3, EGL.EGL_CONTEXT_MINOR_VERSION, 3),
        *(EGL.EGL_CONTEXT_OPENGL_PROFILE_MASK, EGL.EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT),
    )
    config, count = EGL.EGLConfig(), EGL.EGLint()
    try:
        display = EGL.eglGetDisplay(EGL.EGL_DEFAULT_DISPLAY)
        made = (
            EGL.eglInitialize(display, None, None)
            and EGL.eglBindAPI(EGL.EGL_OPENGL_API)
            and EGL.eglChooseConfig(display, wanted, ctypes.pointer(config), 1, ctypes.pointer(count))
            and count.value
            and (context := EGL.eglCreateContext(display, config, EGL.EGL_NO_CONTEXT, version))
            and EGL.eglMakeCurrent(display, EGL.EGL_NO_SURFACE, EGL.EGL_NO_SURFACE, context)
        )
    except Error:
        made = False
    if not made:
        raise MachineError(f"No OpenGL 3.3 context could be made through EGL. {MESA_ADVICE}")

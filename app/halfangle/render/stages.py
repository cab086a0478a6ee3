"""Draws the 3D part of a Scene."""

import numpy as np

from halfangle.render.bootstrap import GL
from halfangle.render.meshes import MeshStore
from halfangle.render.program import Program
from halfangle.render.strokes import StrokePainter
from halfangle.render.target import Target
from halfangle.render.viewport import Viewport
from halfangle.scene.items import Solid
from halfangle.scene.palette import Ink, Theme
from halfangle.scene.stage import Stage

_SAMPLES = 4
_GLOW = 0.35  # of the solid under the pointer


class StagePainter:
    """Colours are premultiplied by alpha throughout, so that a transparent background composites correctly."""

    def __init__(self) -> None:
        self._lit, self._wash = Program("solid.vert", "solid.frag"), Program("solid.vert", "wash.frag")
        self._textured = Program("solid.vert", "solid.frag", "TEXTURED")
        self._strokes, self._meshes = StrokePainter(), MeshStore()
        self._samples, self.picture = Target(_SAMPLES), Target()
        self._uniforms = np.zeros((5, 4), np.float32)

    def draw(
        self,
        views: list[tuple[Stage, Viewport]],
        size: tuple[int, int],
        theme: Theme,
        unit: float,
        density: float,
        highlight: str,
        transparent: bool,
    ) -> None:
        """Into `self.picture`, whose `size` is in device pixels, `density` of them to a viewport's one."""
        self._samples.bind(size)
        GL.glDisable(GL.GL_SCISSOR_TEST)
        GL.glClearColor(*((0, 0, 0, 0) if transparent else (*theme.colours[Ink.BACKGROUND], 1)))
        GL.glClear(GL.GL_COLOR_BUFFER_BIT | GL.GL_DEPTH_BUFFER_BIT)
        GL.glEnable(GL.GL_DEPTH_TEST)
        GL.glDepthFunc(GL.GL_LEQUAL)
        GL.glBlendFunc(GL.GL_ONE, GL.GL_ONE_MINUS_SRC_ALPHA)
        for stage, view in views:
            x, y, width, height = (round(density * each) for each in view.rect)
            GL.glViewport(x, size[1] - y - height, width, height)
            self._draw_stage(stage, view, theme, unit, density, highlight)
        GL.glDisable(GL.GL_DEPTH_TEST)
        self._meshes.end_frame()
        self.picture.bind(size)
        self._samples.copy_to(self.picture.id)

    def _draw_stage(
        self, stage: Stage, view: Viewport, theme: Theme, unit: float, density: float, highlight: str
    ) -> None:
        matrices = np.array([view.view, view.projection], np.float32)

        def use(program: Program) -> None:
            GL.glUseProgram(program.id)
            GL.glUniformMatrix4fv(program["view"], 1, True, matrices[0])
            GL.glUniformMatrix4fv(program["projection"], 1, True, matrices[1])

        def draw_lit(solids: list[Solid]) -> None:
            for program, textured in ((self._lit, False), (self._textured, True)):
                if batch := [solid for solid in solids if (solid.mesh.texture is not None) == textured]:
                    use(program)
                    for solid in batch:
                        self._draw_solid(program, solid, theme, highlight)

        GL.glDisable(GL.GL_BLEND)
        draw_lit([solid for solid in stage.solids if solid.lit and solid.alpha >= 1])

        GL.glEnable(GL.GL_BLEND)
        GL.glDepthMask(False)
        use(self._wash)
        for solid in stage.solids:
            if not solid.lit:
                self._draw_solid(self._wash, solid, theme, highlight)
        if stage.strokes:
            GL.glDisable(GL.GL_CULL_FACE)
            use(self._strokes.program)
            self._strokes.draw(stage.strokes, view, theme, unit, density)
        GL.glDepthMask(True)

        # Depth first and colour second, so that a ghost shows its skin and not its insides.
        if ghosts := [solid for solid in stage.solids if solid.lit and 0 < solid.alpha < 1]:
            GL.glUseProgram(self._wash.id)
            GL.glColorMask(False, False, False, False)
            for solid in ghosts:
                self._draw_solid(self._wash, solid, theme, highlight)
            GL.glColorMask(True, True, True, True)
            draw_lit(ghosts)
        GL.glDisable(GL.GL_CULL_FACE)
        GL.glFrontFace(GL.GL_CCW)

    def _draw_solid(self, program: Program, solid: Solid, theme: Theme, highlight: str) -> None:
        uniforms = self._uniforms
        glow = _GLOW if solid.name and solid.name == highlight else 0.0
        uniforms[:3] = solid.transform[:3]
        back_ink = solid.ink if solid.back_ink is None else solid.back_ink
        uniforms[3:] = (*theme.colours[solid.ink], solid.alpha), (*theme.colours[back_ink], glow)
        GL.glUniform4fv(program["solid"], 5, uniforms)
        (GL.glEnable if solid.mesh.closed else GL.glDisable)(GL.GL_CULL_FACE)
        GL.glFrontFace(GL.GL_CW if _mirrors(solid) else GL.GL_CCW)
        self._meshes.draw(solid.mesh)


def _mirrors(solid: Solid) -> bool:
    (a, b, c, _), (d, e, f, _), (g, h, i, _), _ = solid.transform.tolist()
    return bool(a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g) < 0)

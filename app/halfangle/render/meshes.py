"""Keeps meshes in graphics memory for as long as they are in use."""

import ctypes
from dataclasses import dataclass

import numpy as np

from halfangle.render.bootstrap import GL
from halfangle.scene.mesh import Mesh

_STRIDE = 10  # floats: position, normal, colour
_ATTRIBUTES = ((3, 0), (3, 3), (4, 6))  # size and offset


@dataclass(slots=True)
class _Uploaded:
    array: int
    vertices: int
    indices: int
    count: int = 0
    in_use: bool = True


class MeshStore:
    """A mesh is uploaded when first drawn. The buffers of one that goes unused for a frame are reused."""

    def __init__(self) -> None:
        self._held: dict[Mesh, _Uploaded] = {}
        self._spare: list[_Uploaded] = []

    def draw(self, mesh: Mesh) -> None:
        uploaded = self._held.get(mesh) or self._upload(mesh)
        uploaded.in_use = True
        GL.glBindVertexArray(uploaded.array)
        GL.glDrawElements(GL.GL_TRIANGLES, uploaded.count, GL.GL_UNSIGNED_INT, None)

    def end_frame(self) -> None:
        for mesh, uploaded in list(self._held.items()):
            if not uploaded.in_use:
                self._spare.append(self._held.pop(mesh))
            uploaded.in_use = False

    def _upload(self, mesh: Mesh) -> _Uploaded:
        uploaded = self._held[mesh] = self._spare.pop() if self._spare else _new_buffers()
        vertices = np.empty((len(mesh.positions), _STRIDE), np.float32)
        vertices[:, :3], vertices[:, 3:6] = mesh.positions, mesh.normals
        vertices[:, 6:10] = 1.0 if mesh.colours is None else mesh.colours
        indices = np.ascontiguousarray(mesh.triangles, np.uint32)
        GL.glBindVertexArray(uploaded.array)
        GL.glBindBuffer(GL.GL_ARRAY_BUFFER, uploaded.vertices)
        GL.glBufferData(GL.GL_ARRAY_BUFFER, vertices.nbytes, vertices, GL.GL_STATIC_DRAW)
        GL.glBufferData(GL.GL_ELEMENT_ARRAY_BUFFER, indices.nbytes, indices, GL.GL_STATIC_DRAW)
        uploaded.count = indices.size
        return uploaded


def _new_buffers() -> _Uploaded:
    uploaded = _Uploaded(int(GL.glGenVertexArrays(1)), int(GL.glGenBuffers(1)), int(GL.glGenBuffers(1)))
    GL.glBindVertexArray(uploaded.array)
    GL.glBindBuffer(GL.GL_ARRAY_BUFFER, uploaded.vertices)
    GL.glBindBuffer(GL.GL_ELEMENT_ARRAY_BUFFER, uploaded.indices)
    for location, (size, offset) in enumerate(_ATTRIBUTES):
        GL.glEnableVertexAttribArray(location)
        GL.glVertexAttribPointer(location, size, GL.GL_FLOAT, False, 4 * _STRIDE, ctypes.c_void_p(4 * offset))
    return uploaded

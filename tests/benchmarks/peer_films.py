"""Three rings, a body, axes and a caption, filmed with PyVista or Matplotlib: `peer_films.py PEER OUT`."""

import sys

import av
import numpy as np

from halfangle.rotation import rig

SIZE, FRAMES, FPS = (1280, 720), 300, 30
COLOURS, RADII = ("#4f88f7", "#a6e56e", "#ff7668"), (1.56, 1.37, 1.18)
NORMALS = np.eye(3)[[0, 2, 1]]  # of the rings at rest
CAPTION = "Turn the middle ring until it lies in one plane with the outer ring."


def ring_frames():
    t = np.linspace(0, 1, FRAMES)
    return rig.ring_frames("intrinsic ZYX", np.column_stack([np.sin(6 * t), np.pi / 2 * t, np.sin(9 * t)]))


def pyvista_frames():
    import pyvista as pv

    plotter = pv.Plotter(off_screen=True, window_size=SIZE)
    plotter.enable_anti_aliasing("msaa", multi_samples=4)
    plotter.set_background("#151a23")
    actors = []
    for radius, colour, normal in zip(RADII, COLOURS, NORMALS, strict=True):
        ring = pv.Polygon(radius=radius, normal=normal, n_sides=72, fill=False).tube(radius=0.05, n_sides=8)
        actors.append(plotter.add_mesh(ring, color=colour, smooth_shading=True))
    body = plotter.add_mesh(pv.Cone(height=1.8, radius=0.4, resolution=48), color="white", smooth_shading=True)
    for axis, colour in zip(np.eye(3), COLOURS[::-1], strict=True):
        plotter.add_mesh(pv.Line((0, 0, 0), 2.1 * axis), color=colour, line_width=2)
    plotter.add_text(CAPTION, position="lower_edge", font_size=14, color="white")
    plotter.camera_position = [(6, 7, 3.6), (0, 0, 0), (0, 0, 1)]
    plotter.show(auto_close=False)
    for frames in ring_frames():
        for actor, matrix in zip([*actors, body], [*frames, frames[2]], strict=True):
            transform = np.eye(4)
            transform[:3, :3] = matrix
            actor.user_matrix = transform
        plotter.render()
        yield av.VideoFrame.from_ndarray(np.ascontiguousarray(plotter.image), "rgb24")


def matplotlib_frames():
    from matplotlib.backends.backend_agg import FigureCanvasAgg
    from matplotlib.figure import Figure
    from mpl_toolkits.mplot3d.art3d import Poly3DCollection

    figure = Figure((SIZE[0] / 100, SIZE[1] / 100), 100, facecolor="#151a23")
    canvas, axes = FigureCanvasAgg(figure), figure.add_axes((0, 0, 1, 1), projection="3d", facecolor="#151a23")
    axes.set(xlim=(-1.7, 1.7), ylim=(-1.7, 1.7), zlim=(-1.7, 1.7), box_aspect=(1, 1, 1))
    axes.set_axis_off()
    figure.text(0.5, 0.04, CAPTION, color="white", size=20, ha="center")

    def torus(radius, normal):
        u, v = np.meshgrid(np.linspace(0, 2 * np.pi, 49), np.linspace(0, 2 * np.pi, 7))
        a, b = np.eye(3)[normal == 0]
        reach = (radius + 0.05 * np.cos(v))[..., None]
        grid = reach * (np.cos(u)[..., None] * a + np.sin(u)[..., None] * b) + 0.05 * np.sin(v)[..., None] * normal
        return np.stack([grid[:-1, :-1], grid[:-1, 1:], grid[1:, 1:], grid[1:, :-1]], axis=2).reshape(-1, 4, 3)

    around = np.linspace(0, 2 * np.pi, 49)
    rim = np.column_stack([np.full(49, -0.9), 0.4 * np.cos(around), 0.4 * np.sin(around)])
    nose = np.tile([0.9, 0, 0], (48, 1))
    parts = [*map(torus, RADII, NORMALS), np.stack([nose, rim[:-1], rim[1:], nose], axis=1)]
    colours = np.repeat([*COLOURS, "white"], [len(part) for part in parts])
    solid = Poly3DCollection(np.concatenate(parts), facecolors=list(colours), shade=True)
    axes.add_collection3d(solid)
    for axis, colour in zip(np.eye(3), COLOURS[::-1], strict=True):
        axes.plot(*np.column_stack([0 * axis, 2.1 * axis]), color=colour)
    for frames in ring_frames():
        solid.set_verts(np.concatenate([part @ m.T for part, m in zip(parts, [*frames, frames[2]], strict=True)]))
        canvas.draw()
        yield av.VideoFrame.from_ndarray(np.array(canvas.buffer_rgba()), "rgba")


if __name__ == "__main__":
    with av.open(sys.argv[2], "w") as container:
        stream = container.add_stream("libx264", FPS, {"preset": "veryfast"})
        (stream.width, stream.height), stream.pix_fmt = SIZE, "yuv420p"
        for frame in {"pyvista": pyvista_frames, "matplotlib": matplotlib_frames}[sys.argv[1]]():
            container.mux(stream.encode(frame))
        container.mux(stream.encode(None))

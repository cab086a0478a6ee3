"""Draws the icon and the pictures in docs/images with Halfangle itself. Run it with the project's Python."""

from pathlib import Path

from PIL import Image

from halfangle.render import platform

platform.choose_offscreen()

from halfangle.document.document import new_document  # noqa: E402
from halfangle.lessons import find_lesson  # noqa: E402
from halfangle.render.offscreen import photograph  # noqa: E402
from halfangle.render.picture import Shot  # noqa: E402
from halfangle.scene.aircraft import aircraft  # noqa: E402
from halfangle.scene.camera import Camera  # noqa: E402
from halfangle.scene.palette import THEMES  # noqa: E402
from halfangle.scene.stage import Framing, Scene, stage  # noqa: E402

ROOT = Path(__file__).resolve().parents[1]
IMAGES = ROOT / "docs" / "images"


def draw_icon() -> None:
    solids = new_document(find_lesson("explore")).scene(aircraft()).stages[0].solids
    rings = stage(Framing(1.72), (solid for solid in solids if solid.name))
    pixels = photograph(Shot(Scene((rings,)), Camera(), THEMES["dark"], transparent=True), (256, 256))
    Image.frombytes("RGBa", (256, 256), pixels.tobytes()).resize((64, 64)).convert("RGBA").save(
        ROOT / "assets/icon.png"
    )


def draw_lesson(lesson: str, time: float) -> None:
    document = new_document(find_lesson(lesson))
    shown = document.at(time)
    shot = Shot(shown.scene(aircraft()), shown.camera, THEMES["dark"], document.timeline.caption_at(time))
    Image.fromarray(photograph(shot, (1280, 720))[..., :3]).save(IMAGES / f"{lesson}.webp", quality=88, method=6)


if __name__ == "__main__":
    IMAGES.mkdir(exist_ok=True)
    draw_icon()
    draw_lesson("gimbal-lock", 36.55)

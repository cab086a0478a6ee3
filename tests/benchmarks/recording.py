"""A 10 s film at 1280×720 and 30 frames a second, whole process, against PyVista and Matplotlib."""

from processes import HERE, desktop, finish

ROUNDS = 2  # the faster counts, for all three alike


def measure():
    with desktop() as (environment, folder):
        out = folder / "film.mp4"
        commands = {
            "Halfangle": ["-m", "halfangle", "record", "gimbal-lock", "-o", out, "--duration", 10, "--force"],
            "PyVista": [HERE / "peer_films.py", "pyvista", out],
            "Matplotlib": [HERE / "peer_films.py", "matplotlib", out],
        }
        rounds = [{name: finish(words, environment)[0] for name, words in commands.items()} for _ in range(ROUNDS)]
    seconds = {name: min(each[name] for each in rounds) for name in commands}
    ratio = seconds["Halfangle"] / min(seconds["PyVista"], seconds["Matplotlib"])
    return [*((f"{name}, seconds", value, None) for name, value in seconds.items()), ("against the faster", ratio, 0.5)]

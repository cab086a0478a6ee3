"""An almost empty Hello ImGui window: `empty_window.py FRAMES` prints its start and frame times."""

import json
import statistics
import sys
import time

from imgui_bundle import hello_imgui, imgui

shown = []


def after_swap():
    shown.append(time.time())
    hello_imgui.get_runner_params().app_shall_exit = len(shown) >= int(sys.argv[1])


params = hello_imgui.RunnerParams()
params.app_window_params.window_geometry.size = (1280, 720)
params.ini_disable, params.fps_idling.enable_idling = True, False
params.callbacks.show_gui = lambda: imgui.slider_float("Angle", len(shown) % 100, 0, 100)
params.callbacks.after_swap = after_swap
hello_imgui.run(params)
steps = [b - a for a, b in zip(shown[len(shown) // 4 :], shown[len(shown) // 4 + 1 :], strict=False)]
print(json.dumps({"first": shown[0], "frame": statistics.median(steps or [0])}))

"""Starts the real command at 1280×720, and prints when its first frame was shown."""

import json
import sys
import time

from imgui_bundle import hello_imgui

from halfangle.cli.main import main

run = hello_imgui.run


def leave():
    print(json.dumps({"first": time.time()}))
    hello_imgui.get_runner_params().app_shall_exit = True


def run_one_frame(params):
    params.app_window_params.window_geometry.size = (1280, 720)
    params.callbacks.after_swap = leave
    run(params)


hello_imgui.run = run_one_frame
sys.exit(main([]))

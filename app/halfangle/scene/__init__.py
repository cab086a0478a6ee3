"""What is drawn, as plain data, and the props that lessons share. No OpenGL, no ImGui."""

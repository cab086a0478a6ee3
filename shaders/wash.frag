#version 330 core

uniform vec4 solid[5];

in vec4 paint;
noperspective in float from_border;  // the floor fades out before the stage's lower edge can cut it
out vec4 fragment;

void main() {
    fragment = vec4(solid[3].rgb * paint.rgb, 1.0) * (solid[3].a * paint.a * clamp(from_border * 7.0, 0.0, 1.0));
}

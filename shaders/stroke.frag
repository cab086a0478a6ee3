#version 330 core

in vec4 paint;
noperspective in vec3 edge;
in float dash;
noperspective in float from_border;
out vec4 fragment;

void main() {
    float cover = clamp(edge.z + 0.5 - length(edge.xy), 0.0, 1.0);
    float from_dash = abs(fract(dash + 0.5) - 0.5);
    cover *= clamp((0.31 - from_dash) / max(fwidth(dash), 1e-4) + 0.5, 0.0, 1.0);
    cover *= clamp(from_border * 7.0, 0.0, 1.0);
    fragment = vec4(paint.rgb, 1.0) * (paint.a * cover);
}

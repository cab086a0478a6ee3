#version 330 core

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec4 colour;
layout(location = 3) in vec2 uv;

uniform mat4 camera[2];
#define view camera[0]
#define projection camera[1]
// Three rows of the transform, the front ink with its alpha, the back ink with the glow.
uniform vec4 solid[5];

invariant gl_Position;  // a ghost is drawn by two programs, whose depths must agree
out vec3 view_normal;
out vec4 paint;
out vec2 texture_place;
noperspective out float from_border;

void main() {
    vec4 point = vec4(position, 1.0);
    vec3 world = vec3(dot(solid[0], point), dot(solid[1], point), dot(solid[2], point));
    // Normals go by the cofactor matrix, which exists even when the transform squashes the mesh flat.
    vec3 a = solid[0].xyz, b = solid[1].xyz, c = solid[2].xyz;
    vec3 turned = vec3(dot(cross(b, c), normal), dot(cross(c, a), normal), dot(cross(a, b), normal));
    if (dot(a, cross(b, c)) < 0.0) turned = -turned;  // under a mirror, the cofactors point them inwards
    view_normal = mat3(view) * turned / max(length(turned), 1e-12);
    paint = colour;
    texture_place = uv;
    gl_Position = projection * view * vec4(world, 1.0);
    from_border = 1.0 + gl_Position.y / gl_Position.w;
}

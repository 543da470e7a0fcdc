/** The built-in environment, and a sun for shadows. */
import type { Camera, WebGLProgramParametersWithUniforms } from 'three';
import { DirectionalLight, MeshStandardMaterial } from 'three';

/**
 * A sky, a floor and some soft boxes, as a formula that can be blurred to any roughness. Filtering
 * an environment map instead stalls the page for many seconds where WebGL runs in software.
 */
const ENVIRONMENT = /* glsl */ `
// A band of half-width "size", blurred without losing any of its light.
float studioBand(float at, float size, float blur) {
  vec2 edges = clamp(vec2(at + size, at - size) / blur, -8.0, 8.0);
  return 0.5 * (tanh(edges.x) - tanh(edges.y));
}

// A rectangle of light. Sizes are in radians.
float studioBox(vec3 ray, vec3 toward, vec2 size, float blur) {
  vec3 middle = normalize(toward);
  vec3 right = normalize(cross(middle, vec3(0.0, 1.0, 0.0)));
  vec2 aside = vec2(dot(ray, right), dot(ray, cross(right, middle)));
  vec2 at = aside * acos(clamp(dot(ray, middle), -1.0, 1.0)) / max(length(aside), 1e-5);
  return studioBand(at.x, size.x, blur) * studioBand(at.y, size.y, blur);
}

vec3 studioLight(vec3 viewRay, float blur) {
  vec3 ray = normalize((vec4(viewRay, 0.0) * viewMatrix).xyz);
  vec3 below = mix(vec3(0.11, 0.11, 0.11), vec3(0.33, 0.32, 0.31), smoothstep(0.0, 0.7, -ray.y));
  vec3 above = mix(vec3(0.50, 0.50, 0.50), vec3(0.24, 0.25, 0.27), smoothstep(0.0, 0.7, ray.y));
  return mix(below, above, smoothstep(-1.5 * blur, 1.5 * blur, ray.y))
    + vec3(3.6, 3.5, 3.3) * studioBox(ray, vec3(-0.6, 0.6, 0.55), vec2(0.30, 0.22), blur)
    + vec3(1.7, 1.8, 2.0) * studioBox(ray, vec3(0.9, 0.0, 0.35), vec2(0.13, 0.7), blur)
    + vec3(2.2, 2.15, 2.1) * studioBox(ray, vec3(-0.95, -0.1, 0.4), vec2(0.09, 0.55), blur)
    + vec3(3.6, 3.7, 4.0) * studioBox(ray, vec3(0.6, 0.45, -0.65), vec2(0.35, 0.18), blur)
    + vec3(1.8, 1.7, 1.6) * studioBox(ray, vec3(-0.85, 0.15, -0.5), vec2(0.10, 0.45), blur);
}
`;

/** A rough surface reflects along a ray between the mirror's and its normal. */
const GATHER = /* glsl */ `
float studioSpread = material.roughness * material.roughness;
vec3 studioRay = mix(reflect(-geometryViewDir, geometryNormal), geometryNormal, studioSpread * studioSpread);
radiance += studioLight(studioRay, 0.015 + 0.85 * min(1.0, 1.6 * studioSpread));
iblIrradiance += PI * studioLight(geometryNormal, 0.85);
`;

/** three.js's standard material, lit by the built-in environment. */
export class StudioMaterial extends MeshStandardMaterial {
  override onBeforeCompile(shader: WebGLProgramParametersWithUniforms): void {
    shader.fragmentShader = shader.fragmentShader
      .replace('void main() {', `${ENVIRONMENT}\n$&`)
      .replace('#include <lights_fragment_maps>', `$&\n${GATHER}`);
  }
}

export function createSun(): DirectionalLight {
  const sun = new DirectionalLight(0xfffaf4, 2);
  sun.castShadow = true;
  Object.assign(sun.shadow.camera, { left: -1.5, right: 1.5, top: 1.5, bottom: -1.5, far: 8 });
  Object.assign(sun.shadow, { radius: 2.5, bias: -0.001, normalBias: 0.012 });
  sun.shadow.mapSize.set(1024, 1024);
  return sun;
}

/** Low, and over the eye's left shoulder wherever that goes, so that relief always shows. */
export function placeSun(sun: DirectionalLight, camera: Camera): void {
  sun.position.set(-0.62, 0.5, 0.6).applyQuaternion(camera.quaternion).setLength(4);
}

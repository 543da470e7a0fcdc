/** A Vite plugin that states the content security policy in the built page, so any host has it. */
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Plugin } from 'vite';

/** The colour picker writes one style element. It is allowed by its hash, and no other is. */
function colorPickerStyleHash(): string {
  const code = readFileSync(createRequire(import.meta.url).resolve('react-colorful'), 'utf8');
  const style = /'(\.react-colorful\{(?:[^'\\]|\\.)*)'/.exec(code)?.[1].replaceAll("\\'", "'");
  if (!style) throw new Error("react-colorful's style sheet was not found in its code.");
  return `'sha256-${createHash('sha256').update(style).digest('base64')}'`;
}

export function securityPolicy(): Plugin {
  const directives = (): string[] => [
    "default-src 'none'",
    "script-src 'self' 'wasm-unsafe-eval'",
    `style-src 'self' ${colorPickerStyleHash()}`,
    "img-src 'self' blob: data:",
    "font-src 'self'",
    "connect-src 'self'",
    "worker-src 'self'",
    "manifest-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
  ];
  return {
    name: 'security-policy',
    apply: 'build',
    transformIndexHtml: (html) =>
      html.replace(
        /<meta charset[^>]*>/,
        `$&\n    <meta http-equiv="Content-Security-Policy" content="${directives().join('; ')}" />`,
      ),
  };
}

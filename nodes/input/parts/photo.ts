/** JPEG by MozJPEG and WebP by libwebp. Their code is inlined, so it loads alike everywhere. */
import createJpeg from '@jsquash/jpeg/codec/dec/mozjpeg_dec.js';
import jpegCode from '@jsquash/jpeg/codec/dec/mozjpeg_dec.wasm?url&inline';
import createWebp from '@jsquash/webp/codec/dec/webp_dec.js';
import webpCode from '@jsquash/webp/codec/dec/webp_dec.wasm?url&inline';
import type { ImageHeader } from './image-header.ts';
import { bytesOfUrl, damaged, imageProblem } from './image-header.ts';
import type { Raster } from './raster.ts';

/** What libjpeg warns of when it fills the rest of a picture with grey. */
const ENDS_EARLY = /premature end/i;

/** A fresh instance for each image, since WebAssembly memory never shrinks. */
export async function decodePhoto(
  bytes: Uint8Array<ArrayBuffer>,
  { format, width, height }: ImageHeader,
): Promise<Raster> {
  const warnings: string[] = [];
  const options = (code: string): object => ({
    wasmBinary: bytesOfUrl(code),
    locateFile: (name: string) => name,
    printErr: (text: string) => warnings.push(text),
    // In Node, the codec would otherwise set the exit status of the whole process.
    quit: (_: number, reason: unknown) => {
      throw reason;
    },
  });
  const codec = await (format === 'JPEG'
    ? createJpeg(options(jpegCode))
    : createWebp(options(webpCode)));
  let image: ImageData | null;
  try {
    image = codec.decode(bytes, false);
  } catch (error) {
    if (error instanceof RangeError || warnings.some((text) => /memory|OOM/.test(text))) {
      throw imageProblem(
        `there is not enough memory to unpack its ${width} x ${height} ${format} image`,
      );
    }
    throw damaged(format);
  }
  if (!image || warnings.some((text) => ENDS_EARLY.test(text))) throw damaged(format);
  return { width: image.width, height: image.height, channels: 4, samples: image.data };
}

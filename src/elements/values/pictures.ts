import { fromBase64 } from '../../protocol/base64.js';
import type { Value } from '../../protocol/value.js';
import type { Excerpt } from '../../protocol/wire.js';
import { webAddress } from './links.js';

/** A larger image is not fetched just to be looked at. */
const MAX_BYTES = 4_000_000;

/** What some bytes are, as far as their beginning tells. */
interface FileKind {
  readonly extension: string;
  /** Whether they are a raster image. SVG is not among them, since it is a document that can hold scripts. */
  readonly image: boolean;
}

const SIGNATURES: readonly (readonly [extension: string, start: RegExp, image: boolean])[] = [
  ['png', /^\x89PNG/, true],
  ['jpg', /^\xff\xd8\xff/, true],
  ['gif', /^GIF8[79]a/, true],
  ['webp', /^RIFF.{4}WEBP/s, true],
  ['avif', /^.{4}ftypavif/s, true],
  ['bmp', /^BM.{4}\0{4}/s, true],
  ['pdf', /^%PDF-/, false],
];

export function fileKind(bytes: Uint8Array): FileKind {
  const start = String.fromCharCode(...bytes.subarray(0, 12));
  const [extension = 'bin', , image = false] = SIGNATURES.find(([, pattern]) => pattern.test(start)) ?? [];
  return { extension, image };
}

/** Whether a blob that is not loaded is a picture worth loading. */
export const isPicture = (excerpt: Excerpt | undefined): boolean =>
  !!excerpt?.binary && excerpt.size <= MAX_BYTES && fileKind(fromBase64(excerpt.preview)).image;

/** Where the picture is that a text names: an http or https address, whole or relative to the page. */
export const pictureAddress = (value: Value | undefined): string | undefined =>
  typeof value === 'string' && value.trim() ? webAddress(value, document.baseURI) : undefined;

/** A canvas needs no URL, so it works under any content security policy, and it can only ever show pixels. */
export async function drawPicture(
  bytes: Uint8Array,
  maxPixels: number,
): Promise<HTMLCanvasElement | undefined> {
  const bitmap = await createImageBitmap(new Blob([bytes as BlobPart])).catch(() => undefined);
  if (!bitmap) return undefined;
  const scale = Math.min(1, maxPixels / Math.max(bitmap.width, bitmap.height));
  const canvas = document.createElement('canvas');
  canvas.role = 'img';
  canvas.width = Math.ceil(bitmap.width * scale);
  canvas.height = Math.ceil(bitmap.height * scale);
  canvas.getContext('2d')?.drawImage(bitmap, 0, 0, canvas.width, canvas.height);
  bitmap.close();
  return canvas;
}

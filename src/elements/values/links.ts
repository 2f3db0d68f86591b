// The addresses that values link to. Whatever a value holds, a link never runs a script.
import type { DataRecord } from '../../binding/data-record.js';
import { codeOf } from '../../binding/values/plain-text.js';
import type { Field } from '../../protocol/field.js';
import type { Value } from '../../protocol/value.js';

const GAP = /\{([^{}]+)\}/g;

/** An address in full, if it is http or https. Without `base`, it must be whole. */
export function webAddress(text: string, base?: string): string | undefined {
  const url = URL.canParse(text, base) ? new URL(text, base) : undefined;
  return url && /^https?:$/.test(url.protocol) ? url.href : undefined;
}

export const isLinkFormat = ({ format }: Field): boolean =>
  format === 'url' || format === 'email' || format === 'phone';

/** Where a value with the format `url`, `email` or `phone` leads. */
export function linkOf({ format }: Field, value: Value | undefined): string | undefined {
  const text = typeof value === 'string' ? value.trim() : '';
  if (format === 'url') return webAddress(text.replace(/^www\./i, 'https://$&'));
  // Encoded, an address cannot add recipients or a body.
  if (format === 'email')
    return /^[^\s@]+@[^\s@]+$/.test(text)
      ? `mailto:${encodeURIComponent(text).replace('%40', '@')}`
      : undefined;
  const isPhone = format === 'phone' && /^[\d\s+()./-]+$/.test(text) && /\d/.test(text);
  // In +44 (0) 20, the zero is dialled only from within the country.
  return isPhone ? `tel:${text.replace(/(?<=^\+.*)\(0\)/, '').replace(/(?!^\+)\D/g, '')}` : undefined;
}

/** The fields that an `href` such as `order.html?order={id}` names. */
export const namesInHref = (template: string | undefined): string[] =>
  [...String(template ?? '').matchAll(GAP)].map(([, name]) => name!);

/** An `href` with a record's values in its gaps. Nothing, if one of them is NULL, or would lead to another folder. */
export function filledHref(template: string, record: DataRecord): string | undefined {
  const texts = namesInHref(template)
    .map((name) => record.value(name) ?? null)
    .map((value) => (value === null ? value : codeOf(value)));
  if (texts.some((text) => text === null || /^\.\.?$/.test(text))) return undefined;
  return webAddress(
    String(template).replace(GAP, () => encodeURIComponent(texts.shift()!)),
    document.baseURI,
  );
}

import { encodeItem } from './styles.ts';

// With `allowReserved`, reserved characters and escapes such as `%20` pass, but not what would end the value.

export function reservedInPath(text: string): string {
  return text.replace(/%(?![\da-f]{2})|[^\w%.~:@!$&'()*+,;=-]+/gi, encodeURIComponent);
}

export function reservedInQuery(text: string): string {
  return text.replace(/%(?![\da-f]{2})|[^\w%.~:/?@!$'()*,;=[\]-]+/gi, encodeURIComponent);
}

export function reservedInCookie(text: string): string {
  return text.replace(/%(?![\da-f]{2})|[^\w%.~:/?#@!$&'()*+,=[\]-]+/gi, encodeURIComponent);
}

/** For `style: cookie`, and for a secret: only what a cookie cannot hold is encoded. */
export function plainCookie(text: string): string {
  return text.replace(/[^!-:<-~]+/g, encodeURIComponent);
}

/** Keeps the slashes of a value that fits a pattern such as `shelves/*`. `*` is one segment, and `**` is any number. */
export function segments(pattern: string): (text: string) => string {
  const wildcards: Record<string, string> = { '/**': '(?:/.+)?', '**': '.+', '*': '[^/]+' };
  const source = pattern.replace(/\/?\*\*|\W/g, (mark) => wildcards[mark] ?? `\\${mark}`);
  return (text) => {
    const parts = text.split('/');
    const fits = new RegExp(`^${source}$`, 's').test(text) && !parts.some((part) => /^\.{0,2}$/.test(part));
    if (!fits) throw new TypeError(`"${text}" cannot stand for ${pattern} in a path`);
    return parts.map((part) => encodeItem(part, {})).join('/');
  };
}

import { draw, type Maker, type Seed } from './seed.ts';

export function integer(min: number, max: number): Maker<number> {
  return (seed) => min + draw(seed, max - min + 1);
}

/** A number with at most two digits after the point. */
export function decimal(min: number, max: number): Maker<number> {
  return (seed) => integer(Math.round(min * 100), Math.round(max * 100))(seed) / 100;
}

export function flag(seed: Seed): boolean {
  return seed.isFirst || draw(seed, 2) === 0;
}

export function wordFrom(words: string, seed: Seed): string {
  const all = words.split(' ');
  return all[draw(seed, all.length, words)] as string;
}

export function word(seed: Seed): string {
  return wordFrom('anchor bridge canyon garden harbor island lantern meadow orchard river summit valley', seed);
}

export function title(seed: Seed): string {
  return `${wordFrom('Amber Bright Calm Early Golden Hidden Little Northern Quiet Silver Sunny Wild', seed)} ${word(seed)}`;
}

export function slug(seed: Seed): string {
  return title(seed).toLowerCase().replace(' ', '-');
}

export function sentence(seed: Seed): string {
  return `A short note about the ${title(seed).toLowerCase()}.`;
}

export function firstName(seed: Seed): string {
  return wordFrom('Alex Amara Chen Elena Hugo Ines Jonas Leila Maya Noah Priya Sam', seed);
}

export function lastName(seed: Seed): string {
  return wordFrom('Berg Costa Dubois Garcia Haddad Ito Kim Miller Novak Okafor Rossi Singh', seed);
}

export function fullName(seed: Seed): string {
  return `${firstName(seed)} ${lastName(seed)}`;
}

export function username(seed: Seed): string {
  return `${firstName(seed).toLowerCase()}${10 + draw(seed, 90)}`;
}

export function email(seed: Seed): string {
  return `${username(seed)}@example.com`;
}

/** One of the numbers that are set aside for fiction. */
export function phone(seed: Seed): string {
  return `+12025550${100 + draw(seed, 100)}`;
}

export function hostname(seed: Seed): string {
  return `${word(seed)}.example.com`;
}

export function url(seed: Seed): string {
  return `https://example.com/${slug(seed)}`;
}

export function imageUrl(seed: Seed): string {
  return `${url(seed)}.png`;
}

export function ipv4(seed: Seed): string {
  return `192.0.2.${1 + draw(seed, 254)}`;
}

export function ipv6(seed: Seed): string {
  return `2001:db8::${hexDigits(seed, 4)}`;
}

export function hexDigits(seed: Seed, length: number): string {
  return Array.from({ length }, (_, index) => draw(seed, 16, `${index}`).toString(16)).join('');
}

export function token(seed: Seed): string {
  return hexDigits(seed, 12);
}

export function uuid(seed: Seed): string {
  return hexDigits(seed, 30).replace(/(.{8})(.{4})(.{3})(.{3})/, '$1-$2-4$3-8$4-');
}

export function base64(seed: Seed): string {
  return btoa(title(seed));
}

export function integerText(seed: Seed): string {
  return `${integer(1000, 99999)(seed)}`;
}

export function decimalText(seed: Seed): string {
  return decimal(1, 200)(seed).toFixed(2);
}

/** A whole minute of 2024. */
export function dateTime(seed: Seed): string {
  return new Date(Date.UTC(2024, 0, 1, 0, draw(seed, 366 * 24 * 60))).toISOString().replace('.000', '');
}

export function date(seed: Seed): string {
  return dateTime(seed).slice(0, 10);
}

export function time(seed: Seed): string {
  return dateTime(seed).slice(11);
}

export function file(seed: Seed): Blob {
  return new Blob([sentence(seed)], { type: 'application/octet-stream' });
}

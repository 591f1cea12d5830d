/** What a body holds, by its media type. The first row that matches counts. */
export const mediaKinds = [
  ['events', /^text\/event-stream/i],
  ['jsonLines', /^[^/]+\/(?:x-)?(?:jsonl|json-?lines|ndjson|stream\+json|(?:.*\+)?json-seq)\s*(?:;|$)/i],
  ['json', /^[^/]+\/(?:[^;]*[+.-])?json(?:-[\d.]+)?\s*(?:[;,]|$)/i],
  ['form', /^application\/x-www-form-urlencoded/i],
  ['multipart', /^multipart\//i],
  ['bytes', /^(?:image|audio|video|font)\/|^[^;]*[/+.-](?:octet-stream|pdf|g?zip|tar|protobuf|msgpack|cbor)\b/i],
  ['text', /^text\/|^[^;]*[/+-](?:xml|yaml|toml|csv|javascript|html|graphql|sql|jwt|urlencoded)\b/i],
  // A range such as `application/*`, or no media type at all.
  ['any', /^[^/]*$|\/\*/],
] as const;

export type MediaKind = (typeof mediaKinds)[number][0] | 'other';

export function mediaKind(mediaType: string): MediaKind {
  return mediaKinds.find(([, pattern]) => pattern.test(mediaType))?.[0] ?? 'other';
}

import { isUtf8 } from 'node:buffer'
import { type Flaw, positionIn, Refusal } from './flaw.ts'

export interface Decoded {
  /** UTF-8 without a byte-order mark, in which every line ends with LF or CRLF. */
  utf8: Buffer
  warning?: Flaw
}

/** Bytes 0x80 to 0x9f, where Windows-1252 is not Latin-1. Node's own decoder confuses the two in some versions. */
const windows1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ'
const sequenceOrStray =
  /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g

export function decode(bytes: Buffer): Decoded {
  let utf8 = fromUtf16(bytes) ?? bytes
  while (utf8[0] === 0xef && utf8[1] === 0xbb && utf8[2] === 0xbf) utf8 = utf8.subarray(3)
  if (utf8.subarray(0, 256).includes(0)) {
    throw new Refusal({
      code: 'encoding-unsupported',
      message: 'The file is not text in UTF-8, UTF-16 or Windows-1252.',
      hint: 'Unpack it if it is an archive, or save it as UTF-8.',
    })
  }
  if (!utf8.includes(10) && utf8.includes(13))
    utf8 = Buffer.from(utf8.map((byte) => (byte === 13 ? 10 : byte)))
  return isUtf8(utf8) ? { utf8 } : fromWindows1252(utf8)
}

/** Without a byte-order mark, the zero byte of the first character tells: JSON and YAML start with ASCII. */
function fromUtf16(bytes: Buffer): Buffer | undefined {
  const [first, second] = bytes
  const isLittle = (first === 0xff && second === 0xfe) || (first !== 0 && second === 0)
  const isBig = (first === 0xfe && second === 0xff) || (first === 0 && second !== 0)
  if (!isLittle && !isBig) return undefined
  const units = bytes.subarray(0, bytes.length & ~1)
  return Buffer.from((isBig ? Buffer.from(units).swap16() : units).toString('utf16le'))
}

function fromWindows1252(bytes: Buffer): Decoded {
  const latin1 = bytes.toString('latin1')
  const isValid = (part: string): boolean => part.length > 1 && isUtf8(Buffer.from(part, 'latin1'))
  const parts = latin1.match(sequenceOrStray) ?? []
  // A UTF-8 file into which a few bytes were pasted keeps its other characters.
  const isMixed = parts.filter(isValid).length * 2 > parts.length
  let first: number | undefined
  let shrinkage = 0
  const text = latin1.replace(sequenceOrStray, (part, offset: number) => {
    if (isMixed && isValid(part)) {
      const character = Buffer.from(part, 'latin1').toString()
      shrinkage += part.length - character.length
      return character
    }
    first ??= offset - shrinkage
    return part.replace(/[\x80-\x9f]/g, (byte) => windows1252.charAt(byte.charCodeAt(0) - 0x80))
  })
  const warning: Flaw = {
    code: 'encoding-guessed',
    message: `The file is not valid UTF-8. Read as Windows-1252, this character is "${text[first ?? 0]}".`,
    hint: 'Save the file as UTF-8.',
    at: positionIn(text, first ?? 0),
  }
  return { utf8: Buffer.from(text), warning }
}

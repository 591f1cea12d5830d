const OCTET = String.raw`(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)`
const IPV4 = String.raw`(?:${OCTET}\.){3}${OCTET}`
const GROUP = String.raw`[\da-f]{1,4}`
// Eight groups, or fewer round one "::"; an IPv4 address can stand for the last two.
const IPV6 = [
  `(?:${GROUP}:){6}(?:${GROUP}:${GROUP}|${IPV4})`,
  String.raw`(?!(?::*[\da-f]+\b){8}|(?::*[\da-f]+\b){7}\.)(?:${GROUP}(?::${GROUP})*)?::(?:(?:${GROUP}:)*(?:${GROUP}|${IPV4}))?`,
].join('|')
const LABEL = String.raw`[a-z\d](?:[a-z\d-]{0,61}[a-z\d])?`
const HOSTNAME = String.raw`${LABEL}(?:\.${LABEL})*`

const LEAP_YEAR = String.raw`(?:\d\d(?:0[48]|[2468][048]|[13579][26])|(?:[02468][048]|[13579][26])00)`
const MONTH_DAY = String.raw`(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)`
const DATE = String.raw`(?:\d{4}-${MONTH_DAY}|${LEAP_YEAR}-02-29)`
const CLOCK = String.raw`(?:[01]\d|2[0-3]):[0-5]\d`
const TIME = String.raw`${CLOCK}:(?:[0-5]\d|60)(?:\.\d+)?(?:z|[+-]${CLOCK})`

const ATOM = String.raw`[\w!#$%&'*+/=?^\x60{|}~-]+`
const MAILBOX = String.raw`(?:${ATOM}(?:\.${ATOM})*|"(?:[ !#-[\]-~]|\\[ -~])*")`

/** Runs of plain characters between escapes, which match much faster than a choice at each character. */
function uriText(more: string): string {
  const plain = String.raw`[\w.~!$&'()*+,;=${more}-]*`
  return String.raw`${plain}(?:%[\da-f]{2}${plain})*`
}
const URI_HOST = String.raw`(?:\[(?:${IPV6}|v[\da-f]+\.[\w.~!$&'()*+,;=:-]+)\]|${uriText('')})`
// Few have a user, so the host is tried first.
const AUTHORITY = String.raw`//(?:${uriText(':')}@)??${URI_HOST}(?::\d*)?(?![^/?#])`

const whole = (source: string): RegExp => new RegExp(`^(?:${source})$`, 'i')

/** The formats that are asserted, as RFC 3339, 5321, 1123, 4291, 3986 and 9562 define them. */
export const FORMATS: ReadonlyMap<string, RegExp> = new Map([
  ['date', whole(DATE)],
  ['time', whole(TIME)],
  ['date-time', whole(`${DATE}t${TIME}`)],
  // ISO 8601, which unlike RFC 3339 can skip a unit and split a second, as Java's and .NET's durations do.
  [
    'duration',
    /^P(?:\d+W|(?=.)(?:\d+Y)?(?:\d+M)?(?:\d+D)?(?:T(?=.)(?:\d+H)?(?:\d+M)?(?:\d+(?:\.\d+)?S)?)?)$/,
  ],
  ['email', whole(String.raw`${MAILBOX}@(?:${HOSTNAME}|\[(?:${IPV4}|IPv6:(?:${IPV6}))\])`)],
  ['hostname', whole(`(?!.{254})${HOSTNAME}`)],
  ['ipv4', whole(IPV4)],
  ['ipv6', whole(IPV6)],
  [
    'uri',
    whole(String.raw`[a-z][a-z\d+.-]*:(?:${AUTHORITY}|(?!//))${uriText(':@/?')}(?:#${uriText(':@/?')})?`),
  ],
  ['uuid', whole(String.raw`[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}`)],
])

/** Which of an operation's statuses, such as `200`, `4XX` and `default`, answers a request with this `Prefer` header. */
export function replyKeyOf(keys: string[], prefer: string | null): { key: string; status: number } | Response {
  const code = /(?:^|[,;])\s*code\s*=\s*"?([^",;\s]*)/i.exec(prefer ?? '')?.[1];
  if (code === undefined) {
    const key = keys.find((each) => each.startsWith('2')) ?? keys.find((each) => /^3(?!04)/.test(each));
    return key ? { key, status: Number(key.replace('XX', '00')) } : { key: 'default', status: 200 };
  }
  // Beside a success, `default` describes errors.
  const others = code.startsWith('2') && keys.some((each) => each.startsWith('2')) ? [] : ['default'];
  const key = /^[2-5]\d\d$/.test(code) && [code, `${code[0]}XX`, ...others].find((each) => keys.includes(each));
  if (key) return { key, status: Number(code) };
  const detail = `The header Prefer asks for the status "${code}". This operation declares ${keys.join(', ') || 'none'}.`;
  return new Response(JSON.stringify({ type: 'about:blank', title: 'Bad Request', status: 400, detail }), {
    status: 400,
    headers: { 'Content-Type': 'application/problem+json' },
  });
}

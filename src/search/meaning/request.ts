import type { Agent, IncomingMessage } from 'node:http';
import { getProxyForUrl } from 'proxy-from-env';
import { errorCode } from '../../errors.ts';

const CERTIFICATE_RE = /CERT|UNABLE_TO_VERIFY/;

async function agentFor(url: URL, signal: AbortSignal): Promise<Agent | undefined> {
  const proxy = getProxyForUrl(url.href);
  if (!proxy) return undefined;
  const { HttpsProxyAgent } = await import('https-proxy-agent');
  return new HttpsProxyAgent(proxy, { signal });
}

/** A GET that follows no redirect. Node 20's `fetch` would pass by the proxy of `HTTPS_PROXY`. */
export async function request(url: URL, signal: AbortSignal): Promise<IncomingMessage> {
  const options = { agent: await agentFor(url, signal), signal, headers: { 'user-agent': 'compound-kb' } };
  // Loaded late, since nearly every search goes without them.
  const { get } = await (url.protocol === 'https:' ? import('node:https') : import('node:http'));
  return new Promise((resolve, reject) => get(url, options, resolve).on('error', reject));
}

/** Such as "example.com through the proxy at proxy:3128", and never a password in either address. */
export function routeTo(url: URL): string {
  const proxy = getProxyForUrl(url.href);
  return proxy
    ? `${url.host} through the proxy at ${URL.parse(proxy)?.host ?? 'an invalid address'}`
    : url.host;
}

export const isCertificateError = (error: unknown): boolean => CERTIFICATE_RE.test(errorCode(error) ?? '');

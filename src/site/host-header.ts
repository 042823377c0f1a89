import { isIP } from 'node:net';

/**
 * Whether a request was meant for this server, by the rule of Vite's own. A web page can point a name of its own
 * at our address and then read what we serve; it cannot do so with an IP address, or with `localhost`.
 */
export function isOwnHost(header: string | undefined, listeningOn: string): boolean {
  // Browsers always send one.
  if (header === undefined) return true;
  const [, address, name = ''] = /^(?:\[(.+)\]|([\w.-]+))(?::\d*)?$/.exec(header.toLowerCase()) ?? [];
  if (isIP(address ?? name)) return true;
  return name !== '' && (name === listeningOn.toLowerCase() || /(^|\.)localhost$/.test(name));
}

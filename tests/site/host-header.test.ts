import { expect, it } from 'vitest';
import { isOwnHost } from '../../src/site/host-header.ts';

it.each([
  '127.0.0.1:4321',
  '[::1]:4321',
  '10.1.2.3',
  'LocalHost:80',
  'kb.localhost',
  'shed.lan:80',
  undefined,
])('a server started with --host Shed.lan answers to %s', (header) =>
  expect(isOwnHost(header, 'Shed.lan')).toBe(true),
);

it.each([
  'other.example',
  'notlocalhost',
  'localhost.other.example',
  '127.0.0.1.other.example',
  'shed.lan.other.example',
  'other.example@localhost',
  '[other.example]',
  '',
])('and not to "%s"', (header) => expect(isOwnHost(header, 'Shed.lan')).toBe(false));

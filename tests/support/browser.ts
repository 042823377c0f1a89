import { afterEach, expect } from 'vitest';
import { launchBrowser as launch } from '../../scripts/browser.ts';

let faults = [];
let intended = [];

afterEach(() => {
  const unintended = faults.filter((fault) => !intended.some((pattern) => pattern.test(fault)));
  [faults, intended] = [[], []];
  expect(unintended, 'faults in the browser').toEqual([]);
});

/** Lets the running test cause the faults that match. */
export function allowFaults(...patterns) {
  intended.push(...patterns);
}

function watch(context) {
  context.on('weberror', (event) => faults.push(`page error: ${event.error().message}`));
  context.on('console', (message) => {
    if (message.type() === 'error') faults.push(`console: ${message.text()} ${message.location().url}`);
  });
  context.on('response', (response) => {
    if (response.status() >= 400) faults.push(`${response.status()} ${response.url()}`);
  });
  context.on('requestfailed', (request) => {
    const reason = request.failure()?.errorText;
    // That is a request which the page gave up, as when it is left.
    if (reason !== 'net::ERR_ABORTED') faults.push(`${reason} ${request.url()}`);
  });
}

/** A Chromium in which any page error, console error or failed request fails the running test. */
export async function launchBrowser() {
  const browser = await launch();
  const newContext = browser.newContext.bind(browser);
  // `newPage` goes through this too.
  browser.newContext = async (options) => {
    const context = await newContext(options);
    watch(context);
    return context;
  };
  return browser;
}
